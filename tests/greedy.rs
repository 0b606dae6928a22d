//! The greedy algorithm against a replay of its rules cell by cell, the oracle and the verifier.

mod common;

use std::collections::{BTreeMap, BTreeSet};

use common::{Point, Rng, Shape, dagp_with_input, polyominoes, random_shape};
use dispersive_agp::greedy::Orientation::{Clockwise, CounterClockwise};
use dispersive_agp::greedy::{Gate, GateKind, Node, recursion_tree};
use dispersive_agp::{
    Cancel, Claim, Dispersion, ErrorKind, Facing, Gallery, Method, Number, Options, Status, Vertex,
    solve, verify,
};

const STEPS: [Point; 4] = [[1, 0], [0, 1], [-1, 0], [0, -1]];

fn add([x, y]: Point, [dx, dy]: Point) -> Point {
    [x + dx, y + dy]
}

fn back([x, y]: Point) -> Point {
    [-x, -y]
}

fn left([x, y]: Point) -> Point {
    [-y, x]
}

fn heading(from: Point, to: Point) -> Point {
    add(to, back(from)).map(i64::signum)
}

/// The cell on the left of the unit side that leaves `point` by `step`.
fn cell_beside(point: Point, step: Point) -> Point {
    add(point, add(step, left(step)).map(|part| part.min(0)))
}

/// The lattice points of a straight line, both ends included.
fn points_on(from: Point, to: Point) -> Vec<Point> {
    std::iter::successors(Some(from), |&at| (at != to).then(|| add(at, heading(from, to))))
        .collect()
}

fn lattice(point: [Number; 2]) -> Point {
    point.map(|number| number.numerator().try_into().unwrap())
}

fn place(vertex: Vertex) -> Point {
    lattice([vertex.x, vertex.y])
}

fn gate(node: &Node) -> &Gate {
    node.gate.as_ref().unwrap()
}

fn path(node: &Node) -> Vec<Point> {
    gate(node).path.iter().copied().map(lattice).collect()
}

fn ends(node: &Node) -> [Point; 2] {
    let path = path(node);
    [path[0], path[path.len() - 1]]
}

fn guards(tree: &[Node]) -> Vec<Vertex> {
    tree.iter().map(|node| node.guard).collect()
}

fn tree_from(rows: &[&str], [x, y]: Point) -> Vec<Node> {
    recursion_tree(&Shape::from_rows(rows).gallery(), Some(Vertex::new(x, y))).unwrap()
}

fn guards_after(rows: &[&str], start: Point) -> Vec<Point> {
    tree_from(rows, start)[1..].iter().map(|node| place(node.guard)).collect()
}

/// Takes the edge-connected component of `seed` out of `cells`.
fn take_component(cells: &mut BTreeSet<Point>, seed: Point) -> BTreeSet<Point> {
    let (mut component, mut next) = (BTreeSet::new(), vec![seed]);
    while let Some(cell) = next.pop() {
        if cells.remove(&cell) {
            component.insert(cell);
            next.extend(STEPS.map(|step| add(cell, step)));
        }
    }
    component
}

struct Replay<'a> {
    shape: &'a Shape,
    vertices: &'a [Vertex],
    tree: &'a [Node],
}

impl Replay<'_> {
    /// Checks the subtree of the guard `index`, which is responsible for `cells`.
    fn check(&self, index: usize, cells: BTreeSet<Point>) {
        let guard = self.tree[index].guard;
        let (seen, mut unseen): (BTreeSet<_>, _) =
            cells.iter().partition(|&&cell| self.shape.sees(guard, cell));
        let children =
            || self.tree.iter().enumerate().filter(|(_, node)| node.parent == Some(index));
        for (child, node) in children() {
            let mut sides = BTreeSet::new();
            for arm in path(node).windows(2) {
                let step = heading(arm[0], arm[1]);
                for side in points_on(arm[0], arm[1]).windows(2) {
                    sides.insert((cell_beside(side[0], step), back(left(step))));
                }
            }
            let pocket = take_component(&mut unseen, sides.first().unwrap().0);
            let all_sides = pocket.iter().flat_map(|&cell| STEPS.map(|step| (cell, step)));
            let shared = all_sides.filter(|&(cell, step)| seen.contains(&add(cell, step)));
            assert_eq!(sides, shared.collect(), "the gate is what pocket and view share");
            assert!(sides.iter().all(|&(cell, _)| self.shape.sees(node.guard, cell)));
            self.check_placement(node, &pocket);
            self.check(child, pocket);
        }
        assert!(unseen.is_empty(), "every pocket has a guard");
        self.check_orientations(guard, &children().map(|(_, node)| node).collect::<Vec<_>>());
    }

    fn check_placement(&self, node: &Node, pocket: &BTreeSet<Point>) {
        let (path, [start, end]) = (path(node), ends(node));
        let step = heading(start, path[1]);
        // An arm is its points, and the way they move.
        let segment = |from, to| (points_on(from, to), left(heading(from, to)));
        let (kind, [first, last]) = if let [_, bend, _] = path[..] {
            assert_eq!(left(heading(bend, end)), step, "a gate turns right");
            (GateKind::Orthogonal, [segment(start, bend), segment(bend, end)])
        } else {
            let mut arms = [segment(start, end), segment(start, end)];
            let beyond = [add(start, back(step)), end].map(|at| cell_beside(at, step));
            match beyond.map(|cell| pocket.contains(&cell)) {
                [true, true] => panic!("the pocket goes on at both ends"),
                [true, false] => arms[0] = (vec![start], back(step)),
                [false, true] => arms[1] = (vec![end], step),
                [false, false] => {
                    arms[0].0.pop();
                    arms[1].0.remove(0);
                }
            }
            let goes_on = beyond.iter().any(|cell| pocket.contains(cell));
            (if goes_on { GateKind::Orthogonal } else { GateKind::Parallel }, arms)
        };
        assert_eq!(gate(node).kind, kind);
        let (mut arm, step) = if gate(node).orientation == Clockwise { last } else { first };
        while !arm.contains(&place(node.guard)) {
            arm.iter_mut().for_each(|point| *point = add(*point, step));
            if self.vertices.iter().any(|&vertex| arm.contains(&place(vertex))) {
                assert!(arm.contains(&place(node.guard)), "the arm stops at its first vertex");
            }
        }
    }

    fn check_orientations(&self, guard: Vertex, children: &[&Node]) {
        let Some((first, last)) = children.first().zip(children.last()) else { return };
        let steps = |point: Point, axis: usize| {
            let [one, other] = [point[axis], place(guard)[axis]];
            let lines = self.vertices.iter().map(|&vertex| place(vertex)[axis]);
            let crossed = lines.filter(|line| (one.min(other)..one.max(other)).contains(line));
            crossed.collect::<BTreeSet<_>>().len()
        };
        let [a, b] = [ends(first)[0], ends(last)[1]].map(|end| steps(end, 0) + steps(end, 1) == 1);
        let touch = |index: usize| ends(children[index])[1] == ends(children[index + 1])[0];
        for index in (0..children.len() - 1).filter(|&index| touch(index)) {
            assert!(
                children[index..][..2].iter().all(|node| gate(node).kind == GateKind::Parallel)
            );
            assert!(index == 0 || !touch(index - 1), "no gate shares both ends");
        }
        for (index, child) in children.iter().enumerate() {
            let clockwise = match children.len() {
                1 => a,
                2 => a && (index == 0 || !b),
                _ => (0..index).all(touch),
            };
            assert_eq!(gate(child).orientation == Clockwise, clockwise);
        }
    }
}

/// Runs from each of the vertices that `pick` accepts. Returns the number of runs.
fn check(shape: &Shape, mut pick: impl FnMut() -> bool) -> usize {
    let (gallery, vertices) = (shape.gallery(), shape.vertices());
    let distances = shape.distances(&vertices);
    let run = |&start: &Vertex| {
        let tree = recursion_tree(&gallery, Some(start)).unwrap();
        assert_eq!((tree[0].guard, tree[0].parent, &tree[0].gate), (start, None, &None));
        Replay { shape, vertices: &vertices, tree: &tree }.check(0, shape.cells.clone());
        let ids: Vec<_> =
            guards(&tree).iter().map(|g| vertices.binary_search(g).unwrap()).collect();
        for (index, &one) in ids.iter().enumerate() {
            assert!(ids[..index].iter().all(|&other| distances[one][other] >= Some(3)));
        }
    };
    let outcome = |start| std::panic::catch_unwind(|| run(start));
    let starts = vertices.iter().filter(|_| pick());
    starts.inspect(|start| assert!(outcome(start).is_ok(), "from {start} in\n{shape}")).count()
}

/// A shape of one ring, grown cell by cell; it may have pinches.
fn grown(rng: &mut Rng, size: usize) -> Shape {
    let fatness = rng.below(100);
    let (mut shape, mut cells) = (Shape::new([[0, 0]]), vec![[0, 0]]);
    while cells.len() < size {
        let cell = add(cells[rng.below(cells.len())], STEPS[rng.below(4)]);
        let count =
            |test: &dyn Fn(Point) -> bool| STEPS.into_iter().filter(|&step| test(step)).count();
        let has = |step| shape.has(add(cell, step));
        let sides = count(&has);
        let blocks = count(&|step| has(step) && has(left(step)) && has(add(step, left(step))));
        // This keeps the Euler number, so that no hole is closed.
        if !shape.has(cell) && sides == blocks + 1 && (blocks == 0 || rng.chance(fatness)) {
            shape.cells.insert(cell);
            cells.push(cell);
        }
    }
    shape
}

fn assert_valid(gallery: &Gallery, tree: &[Node]) {
    let verdict = verify(gallery, &Claim::new(guards(tree))).unwrap();
    assert!(verdict.is_valid(), "{verdict:?}");
    assert!(verdict.dispersion >= Dispersion::Finite(3.into()));
}

#[test]
fn orthogonal_gates_stop_at_the_first_vertex() {
    assert_eq!(guards_after(&["###", ".##", "##."], [0, 0]), [[1, 2]]);
    assert_eq!(guards_after(&[".#", "##", "#.", "##"], [1, 4]), [[1, 1]]);
    assert_eq!(guards_after(&[".#.", ".##", "##."], [0, 0]), [[2, 2]]);
}

#[test]
fn two_gates_far_from_the_guard_are_both_counter_clockwise() {
    let tree = tree_from(&[".#.", "###", "##."], [0, 0]);
    assert_eq!(guards(&tree)[1..], [Vertex::new(1, 3), Vertex::new(3, 2)]);
    assert!(tree[1..].iter().all(|node| gate(node).orientation == CounterClockwise));
}

#[test]
fn a_gate_has_its_pocket_on_the_left() {
    let tree = tree_from(&["#.", "##"], [2, 1]);
    assert_eq!(guards(&tree)[1..], [Vertex::new(0, 2)]);
    assert_eq!(path(&tree[1]), [[0, 1], [1, 1]]);
    assert_eq!(gate(&tree[1]).orientation, CounterClockwise);
}

#[test]
fn the_kind_of_a_gate_depends_on_the_walls_of_the_pocket() {
    let tree = tree_from(&["#.", "##"], [2, 0]);
    assert_eq!(guards(&tree)[1..], [Vertex::new(0, 2)]);
    assert_eq!(gate(&tree[1]).kind, GateKind::Parallel);
}

#[test]
fn sight_crosses_the_gate() {
    let tree = tree_from(&[".##", "###", "##."], [0, 0]);
    assert_eq!(guards(&tree)[1..], [Vertex::new(1, 3)]);
    assert_eq!(path(&tree[1]), [[1, 2], [2, 2], [2, 1]]);
}

#[test]
fn every_small_polyomino_from_every_vertex() {
    let shapes = polyominoes(9).into_iter().filter(|shape| shape.rings().len() == 1);
    let runs: usize = shapes.map(|shape| check(&shape, || true)).sum();
    assert!(runs > 100_000, "{runs}");
}

#[test]
fn random_larger_shapes() {
    let (mut rng, mut pinched) = (Rng::new(4), 0);
    for _ in 0..300 {
        let size = 20 + rng.below(280);
        let shape = grown(&mut rng, size);
        pinched += usize::from(shape.gallery().info().pinches > 0);
        check(&shape, || rng.chance(8));
    }
    assert!((30..300).contains(&pinched), "{pinched}");
}

#[test]
fn rooms_are_guarded_and_all_else_is_refused() {
    for shape in (0..1500).map(random_shape) {
        match shape.rings().len() {
            1 => _ = check(&shape, || true),
            _ => {
                let error = recursion_tree(&shape.gallery(), None).unwrap_err();
                assert_eq!(error.kind(), ErrorKind::Unsupported);
            }
        }
    }
}

#[test]
fn stretching_moves_the_guards_along() {
    let mut rng = Rng::new(5);
    for _ in 0..100 {
        let shape = grown(&mut rng, 120);
        let scales = [(); 2].map(|()| {
            let line = |line| (line, line * 1_000_000_000 + rng.between(0, 999_999_999));
            (-120..=120).map(line).collect::<BTreeMap<i64, i64>>()
        });
        let stretch = |[x, y]: Point| [scales[0][&x], scales[1][&y]];
        let gallery =
            Gallery::from_rings([shape.rings().remove(0).into_iter().map(stretch)]).unwrap();
        let [plain, stretched] =
            [&shape.gallery(), &gallery].map(|g| recursion_tree(g, None).unwrap());
        let moved = plain.iter().map(|node| stretch(place(node.guard)));
        assert!(moved.eq(stretched.iter().map(|node| place(node.guard))));
        assert_valid(&gallery, &stretched);
    }
}

#[test]
fn a_deep_spiral_needs_little_stack() {
    // Both walls of a corridor of width 1, from the centre outwards.
    let wall = |side: i64| {
        (0..20_000_i64).scan([0, 0], move |centre, leg| {
            let step = STEPS[leg as usize % 4];
            *centre = add(*centre, step.map(|part| part * 2 * (leg / 2 + 1)));
            Some(add(*centre, add(left(step), back(step)).map(|part| (part * side).max(0))))
        })
    };
    let outer: Vec<_> = wall(-1).collect();
    let [inner_end, outer_end] = [wall(1).last().unwrap(), outer[outer.len() - 1]];
    let cap = [inner_end[0], outer_end[1]];
    let ring = [[0, 1]].into_iter().chain(wall(1).take(19_999)).chain([cap]);
    let gallery =
        Gallery::from_rings([ring.chain(outer.into_iter().rev()).chain([[0, 0]])]).unwrap();

    let small = std::thread::Builder::new().stack_size(64 << 10);
    let tree = std::thread::scope(|scope| {
        let run = || recursion_tree(&gallery, Some(Vertex::new(0, 0))).unwrap();
        small.spawn_scoped(scope, run).unwrap().join().unwrap()
    });
    let depth = std::iter::successors(tree.last(), |node| Some(&tree[node.parent?])).count();
    assert!(depth >= 10_000, "{depth}");
}

#[test]
fn refusals_name_the_cause_and_the_place() {
    let refusal = |rows: &[&str], start| {
        recursion_tree(&Shape::from_rows(rows).gallery(), start).unwrap_err().to_string()
    };
    let pinched = &["##.", "#.#", "###"];
    let facing = Facing::new(true, true);
    for (message, words) in [
        (refusal(&["###", "#.#", "###"], None), "a hole has a corner at (1, 1)"),
        (refusal(&["#.#"], None), "a second part has a corner at (2, 0)"),
        (refusal(&["##"], Some(Vertex::new(1, 0))), "(1, 0) is not a vertex"),
        (refusal(&["##"], Some(Vertex::new(9, 0))), "(9, 0) is not a vertex"),
        (refusal(&["##"], Some(Vertex::new(0, 0).with_facing(facing))), "takes no facing"),
        (refusal(pinched, Some(Vertex::new(2, 2))), "(2, 2) facing +x-y or (2, 2) facing -x+y"),
    ] {
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn solve_lists_the_same_guards_with_their_dispersion() {
    let (mut rng, options) = (Rng::new(6), Options::new().method(Method::Greedy));
    for size in 1..80 {
        let shape = grown(&mut rng, size);
        let solution = solve(&shape.gallery(), &options).unwrap();
        let mut expected = guards(&recursion_tree(&shape.gallery(), None).unwrap());
        expected.sort();
        assert_eq!(solution.guards, expected);
        assert!(shape.covers(&expected));
        let dispersion = shape.dispersion(&expected).map(|length| Number::from(length as i64));
        assert_eq!(solution.dispersion, Some(dispersion.into()));
        assert_eq!((solution.status, solution.stopped), (Status::Feasible, false));
        assert_eq!(solution.upper_bound, Dispersion::Unbounded);
    }
}

#[test]
fn a_cancelled_run_knows_nothing() {
    let cancel = Cancel::new();
    cancel.cancel();
    let options = Options::new().method(Method::Greedy).cancelled_by(&cancel);
    let solution = solve(&"#.\n##".parse().unwrap(), &options).unwrap();
    assert_eq!((solution.status, solution.stopped), (Status::Unknown, true));
}

#[test]
fn the_program_takes_a_start_and_refuses_what_does_not_fit() {
    let run = |arguments: &str| dagp_with_input(arguments, "##.\n#.#\n###\n");
    let answer = run("solve - --method greedy --start 2,2,+x-y --json");
    assert_eq!((answer.code, &answer.json()["status"]), (0, &"feasible".into()));
    let start = serde_json::json!({"x": 2, "y": 2, "facing": "+x-y"});
    assert!(answer.json()["guards"].as_array().unwrap().contains(&start));

    run("solve - --method greedy --start -1,0").assert_refused("(-1, 0) is not a vertex");
    run("solve - --method greedy --start 1").assert_refused("expected X,Y");
    run("solve - --start 0,0").assert_refused("for the method greedy");
    run("decide - --method greedy --distance 3").assert_refused("cannot decide");
    dagp_with_input("solve - --method greedy", "###\n#.#\n###\n").assert_refused("a hole");
}

#[test]
fn a_lone_guard_is_said_to_be_enough() {
    let answer = dagp_with_input("solve - --method greedy", "##\n");
    assert!(answer.stdout.starts_with("Dispersion unbounded: one guard"), "{}", answer.stdout);
}
