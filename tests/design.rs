//! `dagp design`, judged by `dagp gadget` and by brute force.

mod common;

use common::{dagp, dagp_with_input};
use dispersive_agp::gadget::Gadget;
use dispersive_agp::{Gallery, Options};

fn brief(name: &str) -> String {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/instances/designs");
    std::fs::read_to_string(format!("{folder}/{name}.txt")).unwrap()
}

fn works(text: &str) -> bool {
    let gadget: Gadget = text.parse().unwrap();
    let info = gadget.gallery().info();
    let is_sound = info.parts == 1 && info.pinches == 0;
    is_sound && gadget.table(4, 0, &Options::new()).unwrap().broken.is_empty()
}

#[test]
fn designs_meet_their_expectations_and_no_cell_can_go() {
    for name in ["connector", "clause", "duplicator", "three"] {
        let (brief, run) = (brief(name), dagp(&format!("design instances/designs/{name}.txt")));
        assert_eq!((run.code, run.stdout.len()), (0, brief.len()), "{run:?}");
        assert!(works(&run.stdout), "{run:?}");
        for (at, (asked, given)) in brief.bytes().zip(run.stdout.bytes()).enumerate() {
            assert!(if asked == b'?' { b"#.".contains(&given) } else { asked == given });
            let mut smaller = run.stdout.clone();
            smaller.replace_range(at..=at, ".");
            if (asked, given) == (b'?', b'#') && smaller.parse::<Gadget>().is_ok() {
                assert!(!works(&smaller), "{smaller}");
            }
        }
    }
}

#[test]
fn a_design_without_ports_is_a_gallery() {
    let found = dagp("design instances/designs/three.txt --seed 3").stdout;
    assert_eq!(dagp_with_input("solve - --json", &found).json()["dispersion"], 3);
    let brief = format!("// expect none: best >= 4\n{}", "?????\n".repeat(5));
    let holed = dagp_with_input("design - --holes 2", brief).stdout;
    assert_eq!(holed.parse::<Gallery>().unwrap().info().holes, 2);
}

#[test]
fn the_seed_decides_and_the_threads_do_not() {
    let shape =
        |flags: &str| dagp(&format!("design instances/designs/duplicator.txt {flags}")).stdout;
    assert_eq!(shape("--seed 5 --threads 1"), shape("--seed 5 --threads 3"));
    assert_ne!(shape("--seed 5"), shape("--seed 6"));
}

#[test]
fn ports_amid_free_cells_get_a_way_out() {
    for picture in
        ["?????\nA????\n?????\n???B?", "??A??\n?????\n?????\n??B??", "..B..\n?????\nA???A\n?????"]
    {
        let brief = format!("// expect none: best = 4\n{picture}");
        let run = dagp_with_input("design -", brief);
        assert!(run.code == 0 && works(&run.stdout), "{run:?}");
    }
}

#[test]
fn the_nearest_miss_is_printed_when_time_runs_out() {
    let brief = "// expect none: best = 2\n???\n???";
    let run = dagp_with_input("design - --time-limit 0.2", brief);
    assert!(run.code == 3 && run.stdout.contains("nearest miss breaks line 1"), "{run:?}");
    assert_eq!(dagp_with_input("gadget -", &run.stdout).code, 1);
    let document = dagp_with_input("design - --time-limit 0 --json", brief).json();
    assert_eq!((&document["found"], &document["broken"][0]["line"]), (&false.into(), &1.into()));
}

#[test]
fn a_bad_file_is_refused() {
    let refused = |text: &str, words| dagp_with_input("design -", text).assert_refused(words);
    refused("???", "expects nothing");
    refused("// expect none: best = 3\n#?.#", "joins the cell (3, 0)");
    refused("// expect A: best = 3\n?x?", "line 2");
    refused("// expect A: best = 3\n#A#", "port A");
    refused(&format!("// expect none: best = 3\n{}", "?".repeat(501)), "limit");
    for command in ["gadget", "solve"] {
        dagp(&format!("{command} instances/designs/three.txt")).assert_refused("dagp design");
    }
}
