//! The generated families have what they promise, and never change.

mod common;

use std::collections::BTreeSet;

use common::{Shape, dagp, dagp_with_input};
use dispersive_agp::generate::{
    Band, Blueprint, Chain, City, Comb, Family, Floor, Hall, Maze, Office, Polyomino, Skyline,
    Warehouse,
};
use dispersive_agp::{Dispersion, ErrorKind, Format, Gallery, Info, Options, solve};

fn gallery(family: impl Into<Family>, seed: u64) -> Gallery {
    Blueprint::new(family, seed).unwrap().gallery().unwrap()
}

fn info(family: impl Into<Family>, seed: u64) -> Info {
    gallery(family, seed).info()
}

fn shape(family: impl Into<Family>, seed: u64) -> Shape {
    let mut file = Vec::new();
    Blueprint::new(family, seed).unwrap().write(&mut file).unwrap();
    Shape::from_rows(&str::from_utf8(&file).unwrap().lines().collect::<Vec<_>>())
}

/// Each pair of sides up to 6, with several seeds.
fn small_grids() -> impl Iterator<Item = (u64, u64, u64)> {
    (0..144).map(|seed| (seed % 6 + 1, seed / 6 % 6 + 1, seed))
}

fn small_families(n: u64) -> [Family; 11] {
    [
        Maze::new().width(n).height(4).loops(30.0).into(),
        Floor::new().width(n + 3).height(7).blocked(35.0).into(),
        Polyomino::new().cells(8 * n).into(),
        Office::new().width(n).height(2).holes(50.0).into(),
        Warehouse::new().columns(n).rows(2).margin(n).into(),
        Skyline::new().columns(2 * n).gap(n % 3).into(),
        Comb::new().teeth(n).into(),
        Comb::new().teeth(n).gap(n).one_sided(true).into(),
        Hall::new().side(n).aisle(1).into(),
        City::new().columns(n).rows(1).into(),
        Band::new().rows(n).width(2).shift(n % 3 + 1).into(),
    ]
}

#[test]
fn a_maze_is_a_tree_until_walls_are_opened() {
    for (width, height, seed) in small_grids() {
        let maze = Maze::new().width(width).height(height);
        let tree = info(maze.clone(), seed);
        assert!(tree.tree_shaped && tree.simple, "{maze:?} {seed}");
        assert_eq!(tree.cells, Some((2 * width * height - 1).into()));
        let open = info(maze.clone().loops(100.0), seed);
        assert_eq!(open.holes as u64, (width - 1) * (height - 1));
        let [tree, looped] = [0.0, 30.0].map(|loops| shape(maze.clone().loops(loops), seed));
        assert!(tree.cells.is_subset(&looped.cells));
        assert_eq!(looped.gallery().info().holes, looped.cells.len() - tree.cells.len());
    }
    let looped = info(Maze::new().width(101).height(101).loops(10.0), 1);
    assert!(looped.thin && looped.parts == 1 && (900..1100).contains(&looped.holes), "{looped:?}");
}

#[test]
fn a_floor_has_its_share_of_blocked_cells() {
    let floor = Floor::new().width(200).height(50);
    assert!((7850..8150).contains(&info(floor.clone(), 1).cells.unwrap()));
    assert!((4850..5150).contains(&info(floor.clone().blocked(50.0), 1).cells.unwrap()));
    assert_eq!(info(floor.blocked(0.0), 1).cells, Some(10_000));
    for (width, height, seed) in small_grids() {
        assert!(info(Floor::new().width(width).height(height).blocked(99.0), seed).parts >= 1);
    }
}

#[test]
fn a_polyomino_is_simple_and_has_its_size() {
    for seed in 0..150 {
        for fatness in [0.0, 40.0, 90.0] {
            let polyomino = Polyomino::new().fatness(fatness);
            let by_cells = info(polyomino.clone().cells(seed + 1), seed);
            assert!(by_cells.simple, "{fatness} {seed}");
            assert_eq!(by_cells.cells, Some((seed + 1).into()));
            assert!(fatness > 0.0 || by_cells.tree_shaped);
            assert!(fatness == 0.0 || seed < 60 || !by_cells.thin);
            let by_vertices = info(polyomino.vertices(seed + 4), seed);
            assert!(by_vertices.simple && (4..8).contains(&(by_vertices.vertices as u64 - seed)));
        }
    }
}

#[test]
fn an_office_has_four_vertices_for_each_room_and_corridor() {
    for (width, height, seed) in small_grids() {
        let (rooms, most_holes) = (width * height, (width - 1) * (height - 1));
        for (percent, holes) in [(0.0, 0), (100.0, most_holes)] {
            let office = info(Office::new().width(width).height(height).holes(percent), seed);
            assert_eq!((office.parts, office.pinches, office.holes as u64), (1, 0, holes));
            assert_eq!(office.vertices as u64, 4 * rooms + 4 * (rooms - 1 + holes));
        }
    }
}

#[test]
fn a_warehouse_has_its_layout() {
    let hall = Warehouse::new().columns(2).rows(1).shelf_width(3).shelf_depth(1).aisle(2).margin(1);
    let rows = ["##########", "##########", "#...##...#", "##########", "##########"];
    assert_eq!(shape(hall, 0), Shape::from_rows(&rows));
}

#[test]
fn a_hall_has_its_layout() {
    let rows = ["#######", "#..#..#", "#..#..#", "#######"];
    assert_eq!(shape(Hall::new().side(2).rows(1).pillar(2).aisle(1), 0), Shape::from_rows(&rows));
    let hall = info(Hall::new().side(20), 0);
    assert_eq!((hall.vertices, hall.holes, hall.cells), (1604, 400, Some(125 * 125 - 400)));
}

#[test]
fn a_city_has_blocks_and_streets_of_every_allowed_width() {
    let mut widths = [BTreeSet::new(), BTreeSet::new()];
    for seed in 0..4 {
        let city = gallery(City::new().side(30), seed);
        assert_eq!((city.info().vertices, city.info().holes), (3604, 900));
        for axis in 0..2 {
            let lines = city.vertices().map(|at| [at.x, at.y][axis].numerator());
            let lines = Vec::from_iter(BTreeSet::from_iter(lines));
            assert_eq!((lines.len(), lines[0]), (62, 0));
            for (index, pair) in lines.windows(2).enumerate() {
                widths[index % 2].insert(pair[1] - pair[0]);
            }
        }
    }
    assert_eq!(widths, [(1..=3).collect(), (3..=12).collect()]);
}

#[test]
fn a_band_has_its_layout() {
    let rows = ["###....", "..###..", "....###"];
    assert_eq!(shape(Band::new().rows(3).width(3).shift(2), 0), Shape::from_rows(&rows));
    let band = info(Band::new().rows(500), 0);
    assert_eq!((band.vertices, band.cells, band.simple), (2000, Some(100_000), true));
}

#[test]
fn a_comb_may_have_one_side() {
    let comb = Comb::new().teeth(3).length(1).gap(1).one_sided(true);
    assert_eq!(shape(comb, 0), Shape::from_rows(&["...#.#.#.", "#########"]));
}

#[test]
#[ignore = "needs DAGP_CORPUS"]
fn warehouses_match_the_corpus() {
    let known = [
        ("warehouse-10-20-10-2-1.map", Warehouse::new().columns(10).rows(20)),
        ("warehouse-10-20-10-2-2.map", Warehouse::new().columns(10).rows(20).aisle(2)),
        ("warehouse-20-40-10-2-1.map", Warehouse::new().columns(20).rows(40).margin(50)),
    ];
    for (name, warehouse) in known {
        let map = Gallery::read(common::corpus_folder().join("maps").join(name)).unwrap();
        // A map has a border of one cell.
        let framed = shape(warehouse, 0).translated([1, 1]);
        assert_eq!(
            map.vertices().collect::<BTreeSet<_>>(),
            framed.vertices().into_iter().collect()
        );
    }
}

#[test]
fn the_foot_of_every_column_sees_the_row_of_a_skyline() {
    for seed in 0..20 {
        let skyline = shape(Skyline::new().columns(12).height(5).gap(1 + seed % 3), seed);
        assert!(skyline.gallery().info().tree_shaped);
        let watchers = skyline.vertices().into_iter().filter(|&at| skyline.sees(at, [1, 0]));
        assert!(watchers.count() >= 24);
        let levels: BTreeSet<_> = skyline.cells.iter().map(|cell| cell[1]).collect();
        assert!((4..=6).contains(&levels.len()));
        assert!(info(Skyline::new().gap(0), seed).simple);
    }
}

#[test]
fn a_comb_has_its_cells_and_its_optimum() {
    for (teeth, length) in [(2, 1), (2, 3), (3, 2), (4, 3)] {
        let spine = (-(length + 2)..=3 * teeth - 2).map(|x| [x, 0]);
        let pair = |i: i64| (1..=length).flat_map(move |y| [[3 * i, y], [3 * i + 1, -y]]);
        let expected = Shape::new(spine.chain((0..teeth).flat_map(pair))).normalised();
        let comb = shape(Comb::new().teeth(teeth as u64).length(length as u64), 0);
        assert_eq!(comb, expected);
        assert_eq!(comb.optimum(), Some(2 * length as u64 + 2));
    }
}

#[test]
fn a_chain_is_simple_and_thin_with_optimum_3() {
    assert_eq!(shape(Chain::new().links(1), 0).optimum(), Some(3));
    for links in [1, 2, 3, 12, 100] {
        let chain = gallery(Chain::new().links(links), 0);
        let info = chain.info();
        assert!(info.simple && info.thin && info.parts == 1, "{info:?}");
        assert_eq!(info.cells, Some((18 * links - 1).into()));
        let solution = solve(&chain, &Options::new()).unwrap();
        assert_eq!(solution.dispersion, Some(Dispersion::Finite(3.into())));
    }
    let link = "##.##\n#...#\n#####\n#...#\n##.##\n";
    assert_eq!(dagp("generate chain").stdout, format!("{link}#....\n{link}"));
    dagp("generate chain --links 0").assert_refused("links must be at least 1");
}

#[test]
fn a_sparse_gallery_is_written_as_rings() {
    let comb = Blueprint::new(Comb::new().teeth(2000).length(3000), 0).unwrap();
    assert_eq!(comb.format(), Format::Poly);
    let comb = comb.gallery().unwrap().info();
    assert!(comb.tree_shaped);
    assert_eq!((comb.vertices, comb.cells), (16_002, Some(2 * 2000 * 3000 + 9001)));

    let floor = Blueprint::new(Floor::new().width(1001).height(1000).blocked(0.7), 0).unwrap();
    assert_eq!(floor.format(), Format::Poly);
    let floor = floor.gallery().unwrap().info();
    assert!(floor.pinches > 50 && (993_600..994_400).contains(&floor.cells.unwrap()), "{floor:?}");
}

#[test]
fn the_number_of_vertices_is_near_the_one_asked_for() {
    for wanted in [2000, 30_000] {
        let families: [Family; 16] = [
            Hall::new().vertices(wanted).into(),
            Hall::new().vertices(wanted).rows(3).into(),
            City::new().vertices(wanted).columns(7).into(),
            Band::new().vertices(wanted).into(),
            Maze::new().vertices(wanted).into(),
            Maze::new().vertices(wanted).loops(60.0).into(),
            Maze::new().vertices(wanted).width(3).into(),
            Floor::new().vertices(wanted).into(),
            Floor::new().vertices(wanted).blocked(70.0).height(2).into(),
            Polyomino::new().vertices(wanted).into(),
            Polyomino::new().vertices(wanted).fatness(90.0).into(),
            Office::new().vertices(wanted).into(),
            Office::new().vertices(wanted).holes(80.0).height(1).into(),
            Skyline::new().vertices(wanted).into(),
            Skyline::new().vertices(wanted).gap(0).into(),
            Skyline::new().vertices(wanted).gap(0).height(2).into(),
        ];
        for family in families {
            let found = info(family.clone(), 5).vertices as u64;
            assert!(found.abs_diff(wanted) <= wanted / 10, "{found} vertices for {family:?}");
        }
    }
}

#[test]
fn general_position_moves_each_wall_a_little_onto_its_own_line() {
    let mut pinches = 0;
    for seed in 0..60 {
        for family in small_families(seed % 6 + 1) {
            let cells = shape(family.clone(), seed);
            let blueprint = Blueprint::new(family.clone(), seed).unwrap();
            let moved = blueprint.general_position(true).gallery().unwrap();
            let (before, after) = (cells.gallery().info(), moved.info());
            assert_eq!((after.parts, after.holes, after.pinches), (before.parts, before.holes, 0));
            pinches += before.pinches;

            let points: Vec<_> =
                moved.vertices().map(|at| [at.x, at.y].map(|value| value.numerator())).collect();
            for axis in 0..2 {
                let lines: BTreeSet<_> = points.iter().map(|point| point[axis]).collect();
                assert_eq!(2 * lines.len(), points.len(), "{family:?} {seed}");
            }
            let mut rounded: Vec<_> =
                points.iter().map(|point| point.map(|value| (value + 500) / 1000)).collect();
            rounded.sort();
            let original =
                cells.vertices().into_iter().map(|at| [at.x, at.y].map(|v| v.numerator()));
            assert_eq!(rounded, original.collect::<Vec<_>>(), "{family:?} {seed}");
        }
    }
    assert!(pinches > 100);
}

#[test]
fn general_position_has_room_for_a_line_of_many_walls() {
    for columns in [251, 252, 3000] {
        let blueprint = Blueprint::new(Skyline::new().columns(columns).height(1), 0).unwrap();
        let moved = blueprint.general_position(true).gallery().unwrap();
        let lines: BTreeSet<_> = moved.vertices().map(|at| at.y).collect();
        assert!(moved.info().simple && lines.len() as u64 == 2 * columns);
    }
}

#[test]
fn the_solver_agrees_with_the_oracle_on_small_members() {
    for seed in 0..15 {
        let families: [Family; 4] = [
            Maze::new().width(3).height(3).loops(30.0).into(),
            Floor::new().width(5).height(4).into(),
            Polyomino::new().cells(14).into(),
            Skyline::new().columns(5).height(3).into(),
        ];
        for family in families {
            let optimum = shape(family.clone(), seed).optimum();
            let expected =
                optimum.map_or(Dispersion::Unbounded, |at| Dispersion::Finite((at as i64).into()));
            let solution = solve(&gallery(family, seed), &Options::new()).unwrap();
            assert_eq!(solution.dispersion, Some(expected));
        }
    }
}

/// People cite galleries by their command. If this fails, change the code back, not the digests.
#[test]
fn a_seed_always_gives_the_same_bytes() {
    let fnv = |text: &str| {
        let step = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
        text.bytes().fold(0xcbf2_9ce4_8422_2325, step)
    };
    let pinned: &[(&str, u64)] = &[
        ("maze", 0xec7a_b388_1cf7_01a6),
        ("floor", 0x84cc_5819_1ae3_7254),
        ("polyomino", 0xdcc1_b4ce_1817_2563),
        ("office", 0x710b_349a_d5c7_c06e),
        ("skyline", 0x9e06_fd28_aaa3_f057),
        ("warehouse", 0xd249_3704_6e57_ec30),
        ("comb", 0x8892_2d91_9877_5355),
        ("cave", 0x4bc4_03f4_f80f_9567),
        ("cave --vertices 5000 --holes 50 --seed 7", 0xa469_9528_1f73_685e),
        ("maze --vertices 5000 --loops --seed 7", 0xc843_ad13_9c9c_c821),
        ("floor --vertices 5000 --blocked 12.5 --seed 7", 0x9055_2356_ed4a_5b23),
        ("polyomino --vertices 5000 --thin --seed 7", 0x1892_4761_e4c0_448c),
        ("office --vertices 5000 --holes --seed 7", 0x18b3_7ad0_cf68_54ea),
        ("skyline --vertices 5000 --gap 0 --seed 7", 0x0642_2b52_b0e6_0769),
        ("comb --teeth 500 --length 900", 0x72be_093b_d3da_aad9),
        ("floor --general-position --seed 18446744073709551615", 0xa3ba_5449_05b8_e63c),
    ];
    for &(arguments, digest) in pinned {
        assert_eq!(fnv(&dagp(&format!("generate {arguments}")).stdout), digest, "{arguments}");
    }
}

#[test]
fn every_family_works_with_no_option_and_as_json() {
    let fixed = ["warehouse", "comb", "hall", "band"];
    for family in
        ["maze", "floor", "polyomino", "office", "skyline", "city"].into_iter().chain(fixed)
    {
        for (option, kind) in [("", "picture"), ("--general-position", "poly")] {
            let file = dagp(&format!("generate {family} {option}")).stdout;
            assert_eq!(dagp_with_input("info -", &file).code, 0);
            let document = dagp(&format!("generate {family} {option} --json")).json();
            assert!(document["kind"] == kind && document["text"] == *file);
            let is_fixed = kind == "picture" && fixed.contains(&family);
            let reseeded = dagp(&format!("generate {family} {option} --seed 1")).stdout;
            assert_eq!(reseeded == file, is_fixed);
        }
    }
}

#[test]
fn senseless_and_absurd_settings_are_refused() {
    for (arguments, words) in [
        ("maze --width 0", "width must be at least 1"),
        ("maze --loops 101", "loops must be a percentage from 0 to 100, not 101"),
        ("maze --vertices 9 --width 3 --height 3", "at most two of"),
        ("maze --vertices 99 --width 1", "4 vertices at any size"),
        ("floor --blocked NaN", "blocked must be a percentage"),
        ("floor --blocked 100", "from 0 to 99"),
        ("floor --blocked 0 --vertices 99", "4 vertices at any size"),
        ("floor --blocked 1e-300 --vertices 99", "the limit is"),
        ("floor --blocked 0 --width 1000000 --height 1000000", "bounding box"),
        ("floor --width 100000 --height 100000", "vertices, and the limit is 12000000"),
        ("polyomino --cells 5 --vertices 5", "not both"),
        ("polyomino --fatness 100", "from 0 to 90"),
        ("skyline --columns 5 --vertices 5", "not both"),
        ("skyline --gap 0 --height 1 --vertices 99", "4 vertices at any size"),
        ("hall --side 0", "the side must be at least 1"),
        ("hall --side 5 --vertices 99", "not both"),
        ("city --vertices 99 --rows 3 --columns 3", "at most two of"),
        ("city --min-street 0", "the least width of a street must be at least 1"),
        ("city --max-block 2", "the least width of a block, 3, is more than the greatest, 2"),
        ("band --rows 5 --vertices 5", "not both"),
        ("comb --gap 0", "the gap must be at least 1"),
        ("warehouse --aisle 0", "the aisle must be at least 1"),
    ] {
        dagp(&format!("generate {arguments}")).assert_refused(words);
    }
    for (family, settings) in [
        ("maze", "vertices width height"),
        ("floor", "vertices width height"),
        ("office", "vertices width height"),
        ("polyomino", "vertices cells"),
        ("skyline", "vertices columns height gap"),
        ("warehouse", "columns rows shelf-width shelf-depth aisle margin"),
        ("comb", "teeth length gap"),
        ("hall", "side columns rows vertices pillar aisle"),
        ("city", "side columns rows vertices min-block max-block min-street max-street"),
        ("band", "rows vertices width shift"),
    ] {
        for setting in settings.split(' ') {
            dagp(&format!("generate {family} --{setting} {}", u64::MAX)).assert_refused("limit");
        }
    }
    let refusal = Blueprint::new(Comb::new().teeth(1 << 40), 0).unwrap_err();
    assert_eq!(refusal.kind(), ErrorKind::Limit);
}
