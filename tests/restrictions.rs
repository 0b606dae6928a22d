//! Required and forbidden vertices against all subsets of the vertices, in both models.

mod common;
#[allow(dead_code, unused_imports, reason = "only its truth is needed")]
mod polygon_oracle;

use std::collections::BTreeSet;
use std::fs;
use std::ops::ControlFlow;
use std::sync::LazyLock;

use common::{Rng, random_shape};
use dispersive_agp::{
    Certificate, Dispersion, ErrorKind, Explanation, Figure, Gallery, Number, Options, Status,
    Verdict, Vertex, certify, decide, explain, explain_distance, export_dimacs, guard_sets,
    instance, solve, tradeoff, verify, verify_certificate,
};
use polygon_oracle::{Guards, Placed, Placement, Truth, half_cells, lattice, members};
use serde_json::{Value, json};

const MOST_VERTICES: usize = 12;
const UNBOUNDED: u64 = u64::MAX;

#[derive(Clone)]
struct Case {
    name: String,
    gallery: Gallery,
    vertices: Vec<Vertex>,
    /// For each subset that sees everything, a number that grows with its dispersion.
    ranks: Vec<Option<u64>>,
    /// The required and the forbidden vertices.
    fixed: [Guards; 2],
}

static CASES: LazyLock<Vec<Case>> = LazyLock::new(|| {
    let orthogonal = (0..).filter_map(orthogonal).take(120);
    orthogonal.chain((0..).filter_map(euclidean).take(120)).collect()
});

fn orthogonal(seed: u64) -> Option<Case> {
    let shape = random_shape(seed);
    let vertices = Some(shape.vertices()).filter(|all| (6..=MOST_VERTICES).contains(&all.len()))?;
    let distances = shape.distances(&vertices);
    let watchers = |&cell| {
        let seeing = (0..vertices.len()).filter(|&at| shape.sees(vertices[at], cell));
        seeing.map(|at| 1 << at).sum::<Guards>()
    };
    let cells = BTreeSet::from_iter(shape.cells.iter().map(watchers));
    let rank = |set: Guards| {
        cells.iter().all(|cell| cell & set != 0).then(|| {
            let set = Vec::from_iter(members(set));
            let pairs = (0..set.len()).flat_map(|a| (0..a).map(move |b| (a, b)));
            pairs.filter_map(|(a, b)| distances[set[a]][set[b]]).min().unwrap_or(UNBOUNDED)
        })
    };
    Some(Case::new(seed, shape.to_string(), shape.gallery(), vertices.clone(), rank))
}

fn euclidean(seed: u64) -> Option<Case> {
    let polygon = if seed.is_multiple_of(2) { half_cells(seed) } else { lattice(seed) };
    let truth = (polygon.corners().len() <= MOST_VERTICES).then(|| Truth::of(polygon))?;
    let placed = Placed::new(&truth, &Placement::default());
    let rank = |set| {
        let index = |length| truth.lengths.iter().position(|it| std::ptr::eq(it, length)).unwrap();
        truth.covers(set).then(|| truth.dispersion(set).map_or(UNBOUNDED, |it| index(it) as u64))
    };
    Some(Case::new(seed, placed.to_string(), placed.gallery.clone(), placed.names.clone(), rank))
}

impl Case {
    fn new(
        seed: u64,
        name: String,
        gallery: Gallery,
        vertices: Vec<Vertex>,
        rank: impl Fn(Guards) -> Option<u64>,
    ) -> Self {
        let (mut rng, mut bits) = (Rng::new(!seed), Vec::from_iter(0..vertices.len()));
        rng.shuffle(&mut bits);
        let required = rng.below(3);
        let forbidden = rng.below(vertices.len() * 2 / 3).max(usize::from(required == 0));
        let mut bits = bits.into_iter().map(|at| 1 << at);
        let fixed: [Guards; 2] = [required, forbidden].map(|count| bits.by_ref().take(count).sum());
        let name = format!("seed {seed}, {fixed:?}\n{name}");
        Self { name, gallery, ranks: (0..1 << vertices.len()).map(rank).collect(), vertices, fixed }
    }

    fn listed(&self, set: Guards) -> Vec<Vertex> {
        members(set).map(|at| self.vertices[at]).collect()
    }

    fn set(&self, guards: &[Vertex]) -> Guards {
        guards
            .iter()
            .map(|guard| 1 << self.vertices.iter().position(|it| it == guard).unwrap())
            .sum()
    }

    fn options(&self) -> Options {
        Options::new().require(self.listed(self.fixed[0])).forbid(self.listed(self.fixed[1]))
    }

    /// Every guard set that obeys, with its rank.
    fn allowed(&self, [required, forbidden]: [Guards; 2]) -> Vec<(Guards, u64)> {
        let obeys = |&(set, _): &(Guards, _)| set & required == required && set & forbidden == 0;
        (0..).zip(&self.ranks).filter_map(|(set, &rank)| Some((set, rank?))).filter(obeys).collect()
    }

    /// The best rank, and the fewest guards that have it.
    fn best(&self, fixed: [Guards; 2]) -> Option<(u64, usize)> {
        let all = self.allowed(fixed).into_iter();
        let (set, rank) = all.max_by_key(|&(set, rank)| (rank, set.count_zeros()))?;
        Some((rank, set.count_ones() as usize))
    }

    #[track_caller]
    fn rank(&self, guards: &[Vertex]) -> u64 {
        let set = self.set(guards);
        let found = self.allowed(self.fixed).into_iter().find(|it| it.0 == set);
        found.unwrap_or_else(|| panic!("{guards:?} are not allowed: {}", self.name)).1
    }

    #[track_caller]
    fn verified(&self, result: &impl serde::Serialize) -> Verdict {
        let claim = serde_json::to_string(result).unwrap().parse().unwrap();
        let verdict = verify(&self.gallery, &claim).unwrap();
        assert_eq!(verdict.fault, None, "{}", self.name);
        let named = [&verdict.restrictions.required, &verdict.restrictions.forbidden];
        assert_eq!(named.map(|list| self.set(list)), self.fixed);
        verdict
    }

    /// Each choice of a watcher for every place has a close pair, and no place can be dropped.
    fn assert_obstructs(&self, found: &Explanation) {
        let places = Vec::from_iter(found.watchers.iter().map(|list| self.set(list)));
        let pairs = Vec::from_iter(found.too_close.iter().map(|pair| self.set(&pair.vertices)));
        let apart = (0..1 << self.vertices.len())
            .filter(|set: &Guards| pairs.iter().all(|pair| pair & set != *pair));
        let missed = |set| Vec::from_iter((0..places.len()).filter(|&at| places[at] & set == 0));
        let missed = BTreeSet::from_iter(apart.map(missed));
        assert!(!missed.contains(&vec![]), "{}", self.name);
        assert!((0..places.len()).all(|at| missed.contains(&vec![at])), "{}", self.name);
        for (index, place) in places.into_iter().enumerate() {
            assert_eq!(place & self.fixed[1], 0);
            assert!(found.required_guard(index).is_none() || place & self.fixed[0] == place);
        }
    }
}

/// The cases that have a guard set, each with its best rank and fewest guards.
fn solvable() -> impl Iterator<Item = (&'static Case, (u64, usize))> {
    CASES.iter().filter_map(|case| Some((case, case.best(case.fixed)?)))
}

#[test]
fn the_optimum_the_count_and_the_front_are_those_of_brute_force() {
    let (mut unbounded, mut lowered) = (0, 0);
    for (case, (best, fewest)) in solvable() {
        unbounded += usize::from(best == UNBOUNDED && case.fixed[0] != 0);
        lowered += usize::from(best < case.best([0, 0]).unwrap().0);
        for options in [case.options(), case.options().windows(false)] {
            let found = solve(&case.gallery, &options.fewest_guards(true)).unwrap();
            assert_eq!(
                (case.rank(&found.guards), found.guards.len()),
                (best, fewest),
                "{}",
                case.name
            );
            assert_eq!((found.status, found.least_guards), (Status::Optimal, Some(fewest)));
            case.verified(&found);
        }
        let size = |(set, rank): (Guards, u64)| (set.count_ones() as usize, rank);
        let mut front = Vec::from_iter(case.allowed(case.fixed).into_iter().map(size));
        front.sort_by_key(|&(count, rank)| (count, !rank));
        front.dedup_by(|next, kept| next.1 <= kept.1);
        let found = tradeoff(&case.gallery, &case.options()).unwrap();
        let points = found.points.iter().map(|point| (point.guard_count, case.rank(&point.guards)));
        assert_eq!(Vec::from_iter(points), front, "{}", case.name);
        case.verified(&found);
    }
    assert!(unbounded >= 5 && lowered >= 50, "{unbounded} and {lowered}");
}

#[test]
fn explanations_hold_and_are_verified() {
    let (mut only_required, mut argued) = (0, 0);
    for (index, (case, (best, _))) in solvable().enumerate() {
        let options = case.options().direct(index % 8 == 0);
        let found = explain(&case.gallery, &options).unwrap();
        assert_eq!(case.rank(&found.solution.guards), best, "{}", case.name);
        let verdict = case.verified(&found);
        let Some(optimum) = found.solution.upper_bound.finite() else {
            assert!(found.obstruction.is_empty() && verdict.unchecked.is_empty());
            continue;
        };
        case.assert_obstructs(&found);
        assert_eq!(found.argument.is_some(), !verdict.unchecked.contains(&"status"));
        argued += usize::from(found.argument.is_some());
        only_required += usize::from(found.required_guard(found.obstruction.len() - 1).is_some());
        let mut picture = Vec::new();
        Figure::new(&case.gallery).obstruction(&found).write(&mut picture).unwrap();
        assert!(!String::from_utf8(picture).unwrap().contains("NaN"));

        let beyond = optimum.to_f64() as i64 + 1;
        let refused = explain_distance(&case.gallery, beyond, &case.options()).unwrap();
        assert_eq!(refused.solution.status, Status::Infeasible);
        case.assert_obstructs(&refused);
        case.verified(&refused);
    }
    assert!(only_required >= 10 && argued >= 50, "{only_required} and {argued}");
}

#[test]
fn a_place_without_a_watcher_is_an_error_and_an_explanation() {
    for case in CASES.iter().step_by(3) {
        // It forbids all but a largest set that misses something.
        let all = 0..case.ranks.len() as Guards;
        let blind = all.clone().filter(|&set| case.ranks[set as usize].is_none());
        let kept = blind.max_by_key(|set| set.count_ones()).unwrap();
        let case = Case { fixed: [case.fixed[0] & kept, (all.end - 1) ^ kept], ..case.clone() };
        let (gallery, options) = (&case.gallery, &case.options());
        assert_eq!(certify(gallery, options).unwrap_err().kind(), ErrorKind::Input);
        for found in [explain(gallery, options), explain_distance(gallery, 0, options)] {
            let found = found.unwrap();
            let named =
                format!("no vertex that is allowed sees {}", found.unwatched_place().unwrap());
            assert_eq!(decide(gallery, 1, options).unwrap_err().to_string(), named);
            assert_eq!(
                (found.solution.status, found.solution.stopped),
                (Status::Infeasible, false)
            );
            assert!(case.verified(&found).unchecked.is_empty());
            let mut forged = json!(found);
            forged["forbidden"] = json!([]);
            assert!(!verify(gallery, &forged.to_string().parse().unwrap()).unwrap().is_valid());
        }
    }
}

#[test]
fn the_list_the_instance_and_the_formula_have_exactly_the_allowed_sets() {
    for (case @ Case { gallery, .. }, (best, _)) in solvable().step_by(2) {
        let options = &case.options();
        let reached = solve(gallery, options).unwrap().dispersion.and_then(Dispersion::finite);
        let distance = reached.unwrap_or(Number::from(1000));
        let allowed = case.allowed(case.fixed).into_iter().filter(|it| it.1 == best);
        let allowed = BTreeSet::from_iter(allowed.map(|it| it.0));

        let mut listed = BTreeSet::new();
        let note = |guards: &[Vertex]| {
            assert!(listed.insert(case.set(guards)));
            ControlFlow::Continue(())
        };
        guard_sets(gallery, distance, options, note).unwrap();
        let is_lean = |set: &Guards| members(*set).all(|at| !allowed.contains(&(set ^ 1 << at)));
        assert_eq!(listed, allowed.iter().copied().filter(is_lean).collect(), "{}", case.name);

        let bare = instance(gallery, distance, options).unwrap();
        let bit = |at: &usize| case.set(&[bare.vertices[*at]]);
        let mask = |indices: &[usize]| indices.iter().map(bit).sum::<Guards>();
        let seen = bare.witnesses.iter().map(|watchers| (mask(watchers), 0));
        let apart = bare.conflicts.iter().map(|pair| (0, mask(pair)));
        let barred = bare.restrictions.forbidden.iter().map(|&vertex| (0, case.set(&[vertex])));
        let models = |clauses: Vec<(Guards, Guards)>| {
            let holds = |set: &Guards| clauses.iter().all(|(on, off)| on & set | off & !set != 0);
            BTreeSet::from_iter((0..1 << case.vertices.len()).filter(holds))
        };
        assert_eq!(models(seen.chain(apart).chain(barred).collect()), allowed, "{}", case.name);

        let mut text = Vec::new();
        export_dimacs(gallery, distance, options, &mut text).unwrap();
        let text = String::from_utf8(text).unwrap();
        assert!(text.contains("\nc encoding pairwise\n"));
        let clause = |line: &str| {
            let literals = line.split(' ').map(|word| word.parse::<i64>().unwrap());
            let side = |sign: i64| {
                let variables = literals.clone().filter(|literal| literal.signum() == sign);
                variables.map(|literal| bit(&(literal.unsigned_abs() as usize - 1))).sum()
            };
            (side(1), side(-1))
        };
        let clauses = text.lines().filter(|line| !line.starts_with(['c', 'p'])).map(clause);
        assert_eq!(models(clauses.collect()), allowed, "{}", case.name);
    }
}

/// One vertex at a time changes its lot, and the format is made to fit, as a forger would.
#[test]
fn a_certificate_with_other_restrictions_passes_only_where_it_is_true() {
    let (mut rejected, mut accepted) = (0, 0);
    for (case, best) in solvable().step_by(4) {
        let folder = tempfile::tempdir().unwrap();
        certify(&case.gallery, &case.options().fewest_guards(true)).unwrap().save(&folder).unwrap();
        let verdict = verify_certificate(&case.gallery, &folder).unwrap();
        assert!(verdict.optimal && verdict.unchecked.is_empty(), "{verdict:?} {}", case.name);

        let path = folder.path().join(Certificate::FILES[0]);
        let mut result: Value = serde_json::from_slice(&fs::read(&path).unwrap()).unwrap();
        assert_eq!(result["certificate"]["format"], 3);
        let guards: Vec<Vertex> = serde_json::from_str(&result["guards"].to_string()).unwrap();
        let [required, forbidden] = case.fixed;
        let toggled = (0..case.vertices.len())
            .flat_map(|at| [[required ^ 1 << at, forbidden], [required, forbidden ^ 1 << at]]);
        for fixed in toggled.chain([[0, 0]]) {
            [result["required"], result["forbidden"]] = fixed.map(|set| json!(case.listed(set)));
            result["certificate"]["format"] = json!(if fixed == [0, 0] { 1 } else { 3 });
            fs::write(&path, result.to_string()).unwrap();
            if verify_certificate(&case.gallery, &folder).unwrap().is_valid() {
                assert_eq!(case.best(fixed), Some(best), "{fixed:?} for {}", case.name);
                assert!(case.allowed(fixed).iter().any(|it| it.0 == case.set(&guards)));
                accepted += 1;
            } else {
                rejected += 1;
            }
        }
    }
    assert!(rejected >= 200 && accepted >= 200, "{rejected} and {accepted}");
}
