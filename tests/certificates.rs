//! True certificates are accepted, and each forgery is rejected with its reason.

mod common;

use std::fs;
use std::path::Path;

use common::{corpus_where, dagp, random_shape};
use dispersive_agp::generate::{Blueprint, Floor, Warehouse};
use dispersive_agp::{Certificate, Fault, Gallery, Options, certify, verify_certificate};
use serde_json::{Value, json};
use tempfile::TempDir;

const MANIFEST: &str = Certificate::FILES[0];
const FORMULA: &str = Certificate::FILES[1];
const PROOF: &str = Certificate::FILES[2];

fn certified(gallery: &Gallery) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    certify(gallery, &Options::new()).unwrap().save(&folder).unwrap();
    folder
}

fn three() -> Gallery {
    include_str!("../instances/three.txt").parse().unwrap()
}

/// Its certificate has ladders and orders.
fn warehouse() -> Gallery {
    Blueprint::new(Warehouse::new().columns(6).rows(10), 0).unwrap().gallery().unwrap()
}

/// It is too hard for the SAT solver and has no counting argument, so lazy clause generation
/// proves it.
fn aisles() -> Gallery {
    Blueprint::new(Warehouse::new().columns(8).rows(16), 0).unwrap().gallery().unwrap()
}

fn text(folder: impl AsRef<Path>, name: &str) -> String {
    fs::read_to_string(folder.as_ref().join(name)).unwrap()
}

/// The fault that is found once `forge` has changed the file `name`, which is then put back.
fn fault_after(
    gallery: &Gallery,
    folder: &TempDir,
    name: &str,
    forge: impl FnOnce(&str) -> String,
) -> Option<Fault> {
    let original = text(folder, name);
    fs::write(folder.path().join(name), forge(&original)).unwrap();
    let verdict = verify_certificate(gallery, folder).unwrap();
    fs::write(folder.path().join(name), original).unwrap();
    assert_eq!(verdict.optimal, verdict.is_valid());
    verdict.fault
}

fn edited(edit: impl FnOnce(&mut Value)) -> impl FnOnce(&str) -> String {
    |text| {
        let mut manifest = serde_json::from_str(text).unwrap();
        edit(&mut manifest);
        manifest.to_string()
    }
}

#[track_caller]
fn assert_reason(fault: Option<Fault>, words: &str) {
    assert!(fault.as_ref().is_some_and(|fault| fault.to_string().contains(words)), "{fault:?}");
}

fn assert_accepted(gallery: Gallery) {
    let verdict = verify_certificate(&gallery, certified(&gallery)).unwrap();
    assert_eq!((verdict.fault, verdict.optimal), (None, true), "{:?}", gallery.info());
    assert_eq!(verdict.unchecked, [""; 0]);
}

#[test]
fn true_certificates_are_accepted() {
    let shapes = (0..200).map(|seed| random_shape(seed).gallery());
    let general = (0..4).map(|seed| {
        Blueprint::new(Warehouse::new().columns(5).rows(8), seed).unwrap().general_position(true)
    });
    let general = general.map(|blueprint| blueprint.gallery().unwrap());
    shapes.chain(general).chain([warehouse(), aisles()]).for_each(assert_accepted);
}

#[test]
#[ignore = "needs DAGP_CORPUS"]
fn certificates_for_the_corpus_are_accepted() {
    for file in corpus_where(|file| !file.name.contains("warehouse-20")) {
        assert_accepted(Gallery::read(file.path).unwrap());
    }
}

#[test]
fn the_proof_follows_the_obstruction_and_not_the_gallery() {
    let folder =
        certified(&Blueprint::new(Floor::new().vertices(30_000), 1).unwrap().gallery().unwrap());
    assert!(text(&folder, FORMULA).len() + text(&folder, PROOF).len() < 30_000);
}

#[test]
fn forged_guards_and_distances_are_rejected() {
    let (gallery, folder) = (three(), certified(&three()));
    let forged = |edit: &dyn Fn(&mut Value)| fault_after(&gallery, &folder, MANIFEST, edited(edit));
    assert_eq!(forged(&|_| ()), None);
    assert_reason(forged(&|result| result["status"] = json!("infeasible")), "not optimal");
    assert_reason(
        forged(&|result| _ = result["guards"].as_array_mut().unwrap().pop()),
        "no guard sees",
    );
    assert_reason(
        forged(&|result| result["guards"][0] = json!({"x": 1, "y": 0})),
        "not on a vertex",
    );
    assert_reason(forged(&|result| result["guards"][0] = json!({"x": 5, "y": 0})), "no guard sees");
    assert_reason(
        forged(&|result| (result["dispersion"], result["upper_bound"]) = (json!(4), json!(4))),
        "only 3 apart",
    );
    assert_reason(
        forged(&|result| (result["dispersion"], result["upper_bound"]) = (json!(2), json!(2))),
        "but it is 3",
    );
}

#[test]
fn worse_guards_cannot_borrow_the_proof_of_the_optimum() {
    let gallery: Gallery = "#.#\n###".parse().unwrap();
    let worse = edited(|result| {
        (result["dispersion"], result["upper_bound"]) = (json!(3), json!(3));
        result["guards"] = json!([[0, 0], [3, 0]]);
    });
    assert_reason(
        fault_after(&gallery, &certified(&gallery), MANIFEST, worse),
        "does not follow from the gallery",
    );
}

#[test]
fn forged_places_and_definitions_are_rejected() {
    let (gallery, folder) = (warehouse(), certified(&warehouse()));
    let forged = |edit: &dyn Fn(&mut Value)| {
        fault_after(&gallery, &folder, MANIFEST, edited(|result| edit(&mut result["certificate"])))
    };
    let pop = |list: &mut Value| _ = list.as_array_mut().unwrap().pop();
    assert_reason(
        forged(&|proof| proof["obstruction"][0]["x0"] = json!(-5)),
        "not a piece of the gallery",
    );
    assert_reason(forged(&|proof| pop(&mut proof["variables"])), "has no variable");
    assert_reason(
        forged(&|proof| proof["variables"][1] = proof["variables"][0].clone()),
        "variable 2",
    );
    assert_reason(
        forged(&|proof| pop(&mut proof["ladders"][0]["watchers"])),
        "not defined soundly",
    );
    assert_reason(
        forged(&|proof| proof["ladders"][0]["watchers"].as_array_mut().unwrap().reverse()),
        "does not follow",
    );
    assert_reason(
        forged(&|proof| proof["orders"][0]["ladders"].as_array_mut().unwrap().reverse()),
        "does not follow",
    );
    assert_reason(forged(&|proof| proof["orders"][0]["variable"] = json!(1)), "variable 1");
    assert_reason(
        forged(&|proof| proof["orders"][0]["ladders"][0] = json!(9999)),
        "not defined soundly",
    );
}

#[test]
fn false_clauses_are_rejected() {
    for gallery in [three(), warehouse()] {
        let folder = certified(&gallery);
        assert_reason(
            fault_after(&gallery, &folder, FORMULA, |text| text.replacen("cnf ", "cnf 1", 1)),
            "line 1 of",
        );
        for clause in ["0", "1 0", "1 -2 0"] {
            assert_reason(
                fault_after(&gallery, &folder, FORMULA, |text| format!("{text}{clause}\n")),
                "does not follow from the gallery",
            );
        }
        assert_reason(
            fault_after(&gallery, &folder, FORMULA, |text| format!("{text}99999 0\n")),
            "defined variables",
        );
        assert_reason(
            fault_after(&gallery, &folder, FORMULA, |text| {
                format!("{text}{}\n", text.lines().nth(1).unwrap())
            }),
            "line 1 of",
        );
    }
}

/// Our clauses are as strong as they can be, so nearly any literal less makes one false.
#[test]
fn strengthened_ladder_clauses_are_rejected() {
    let (gallery, folder) = (warehouse(), certified(&warehouse()));
    let formula = text(&folder, FORMULA);
    let triples: Vec<_> =
        formula.lines().skip(1).filter(|line| line.split(' ').count() == 4).collect();
    for (line, dropped) in triples.iter().step_by(triples.len() / 40).zip((0..3).cycle()) {
        let mut words: Vec<_> = line.split(' ').collect();
        words.remove(dropped);
        let forge = |text: &str| {
            text.replacen(&format!("\n{line}\n"), &format!("\n{}\n", words.join(" ")), 1)
        };
        assert_reason(
            fault_after(&gallery, &folder, FORMULA, forge),
            "does not follow from the gallery",
        );
    }
}

/// A certificate that calls dispersion 3 optimal in a U, with one clause and no proof.
///
/// ```text
/// 2 4   6 8    The places are the two tips. Variables 9 to 11 are the left one's ladder,
/// | 3---5 |    3 4 1 2, and 12 to 14 the right one's, 5 7 6 8. Variable 15 orders them by y.
/// 1-------7
/// ```
///
/// The guards {1, 6}, {1, 8}, {2, 7} and {4, 7} do better, and each near miss is false for one.
struct Forgery(Gallery, TempDir);

impl Forgery {
    const BETTER: [[usize; 2]; 4] = [[1, 6], [1, 8], [2, 7], [4, 7]];
    const VERTICES: [[i32; 2]; 8] =
        [[0, 0], [0, 2], [1, 1], [1, 2], [2, 1], [2, 2], [3, 0], [3, 2]];
    const LADDERS: [[usize; 4]; 2] = [[3, 4, 1, 2], [5, 7, 6, 8]];

    fn new() -> Self {
        let gallery = "#.#\n###".parse().unwrap();
        let folder = certified(&gallery);
        let forge = edited(|result| {
            (result["dispersion"], result["upper_bound"]) = (json!(3), json!(3));
            result["guards"] = json!([[0, 0], [3, 0]]);
            let proof = &mut result["certificate"];
            proof["obstruction"] =
                json!([0, 2].map(|x| json!({"x0": x, "y0": 1, "x1": x + 1, "y1": 2})));
            proof["variables"] = json!(Self::VERTICES.map(|[x, y]| json!({"x": x, "y": y})));
            proof["ladders"] = json!([
                {"watchers": Self::LADDERS[0], "first_variable": 9},
                {"watchers": Self::LADDERS[1], "first_variable": 12},
            ]);
            proof["orders"] = json!([{"variable": 15, "ladders": [0, 1], "along_y": true}]);
        });
        fs::write(folder.path().join(MANIFEST), forge(&text(&folder, MANIFEST))).unwrap();
        fs::write(folder.path().join(PROOF), "").unwrap();
        Self(gallery, folder)
    }

    fn accepts(&self, clause: &[i32]) -> bool {
        let line = Vec::from_iter(clause.iter().map(i32::to_string)).join(" ");
        fs::write(self.1.path().join(FORMULA), format!("p cnf 15 1\n{line} 0\n")).unwrap();
        match verify_certificate(&self.0, &self.1).unwrap().fault {
            Some(Fault::UnfinishedProof) => true,
            Some(Fault::FalseClause { line: 2, .. }) => false,
            other => panic!("{clause:?}: {other:?}"),
        }
    }

    /// Whether every better guard set satisfies `clause`, by the definitions of the variables.
    fn is_true(clause: &[i32]) -> bool {
        Self::BETTER.iter().all(|guards| {
            let key = |guard: usize| (Self::VERTICES[guard - 1][1], guard);
            let value = |variable: usize| match variable {
                ..=8 => guards.contains(&variable),
                9..=11 => Self::LADDERS[0][..variable - 8].contains(&guards[0]),
                12..=14 => Self::LADDERS[1][..variable - 11].contains(&guards[1]),
                _ => key(guards[0]) <= key(guards[1]),
            };
            clause.iter().any(|literal| value(literal.unsigned_abs() as usize) == (*literal > 0))
        })
    }

    #[track_caller]
    fn assert_rule(meeting: &[&[i32]], missing: &[&[i32]]) {
        let forgery = Self::new();
        for clause in meeting {
            assert!(Self::is_true(clause) && forgery.accepts(clause), "{clause:?}");
        }
        for clause in missing {
            assert!(!Self::is_true(clause) && !forgery.accepts(clause), "{clause:?}");
        }
    }
}

#[test]
fn an_unseen_place_has_no_watcher_left() {
    Forgery::assert_rule(&[&[1, 2, 3, 4]], &[&[1, 2, 3], &[2, 3, 4], &[1, 2, 3, -4]]);
}

#[test]
fn a_ladder_without_a_choice_has_no_step_left() {
    Forgery::assert_rule(
        &[&[-10, 11], &[-10, 3, 4], &[11, 2]],
        &[&[-11, 10], &[-10, 3], &[11, 1], &[11, -2]],
    );
}

#[test]
fn two_lists_are_too_close_in_every_pair() {
    // 1 and 7 are 3 apart, and 1 and 6 are 4. The last miss has the same vertex in both lists.
    Forgery::assert_rule(
        &[&[-1, -7], &[-1, -13], &[-11, 10, -13]],
        &[&[-1, -6], &[-1, 7], &[-1, -14], &[-11, -13], &[-1, -11, 10]],
    );
}

#[test]
fn a_crowded_ladder_is_too_close_at_every_step() {
    // 4 is too close to half of the other ladder, and 1 to all of its own but itself.
    Forgery::assert_rule(&[&[-3], &[-9]], &[&[-4], &[-10], &[-1]]);
}

#[test]
fn a_wrong_order_is_wrong_for_every_pair() {
    // The misses have one more step, the other value, and what would be true along x.
    Forgery::assert_rule(
        &[&[-11, 10, 15], &[15, 13], &[-15, -13]],
        &[&[-11, 15], &[-15, 13], &[15]],
    );
}

#[test]
fn no_false_clause_of_up_to_three_literals_is_accepted() {
    let (forgery, literals) = (Forgery::new(), || (-15..=15).filter(|&literal| literal != 0));
    for a in literals() {
        for b in literals().filter(|&b| b >= a) {
            for clause in literals().filter(|&c| c >= b).map(|c| [a, b, c]) {
                assert!(Forgery::is_true(&clause) || !forgery.accepts(&clause), "{clause:?}");
            }
        }
    }
}

#[test]
fn forged_proofs_are_rejected() {
    let (gallery, folder) = (warehouse(), certified(&warehouse()));
    let length = text(&folder, PROOF).len();
    for kept in [0, 1, length / 3, length / 2, length - 2] {
        assert_reason(
            fault_after(&gallery, &folder, PROOF, |text| text[..kept].to_owned()),
            "cut short",
        );
    }
    assert_reason(
        fault_after(&gallery, &folder, PROOF, |_| "0\n".to_owned()),
        "line 1 of the proof does not follow",
    );
    assert_reason(
        fault_after(&gallery, &folder, PROOF, |text| format!("1 0\n{text}")),
        "line 1 of the proof does not follow",
    );
    assert_reason(
        fault_after(&gallery, &folder, PROOF, |text| format!("oops\n{text}")),
        "line 1 of obstruction.drat",
    );
    let without_coverage = |text: &str| {
        let kept: Vec<_> = text
            .lines()
            .skip(1)
            .filter(|line| line.contains('-') && line.split(' ').count() <= 3)
            .collect();
        format!("p cnf {} {}\n{}\n", text.split(' ').nth(2).unwrap(), kept.len(), kept.join("\n"))
    };
    assert_reason(
        fault_after(&gallery, &folder, FORMULA, without_coverage),
        "of the proof does not follow",
    );
}

/// Long proofs are shared out between two threads, in turns of some hundred lines.
#[test]
fn the_first_false_step_is_found_wherever_it_is() {
    let (gallery, folder) = (three(), certified(&three()));
    let header = format!("p cnf {} 0\n", text(&folder, FORMULA).split(' ').nth(2).unwrap());
    fs::write(folder.path().join(FORMULA), header).unwrap();
    let padding = |lines: usize| "-1 1 0\n".repeat(lines);
    for before in [0, 255, 256, 511, 512, 8_700, 9_000] {
        let forge = |text: &str| format!("{}1 0\n{}0\n{text}", padding(before), padding(9_000));
        assert_reason(
            fault_after(&gallery, &folder, PROOF, forge),
            &format!("line {} of the proof does not follow", before + 1),
        );
    }
}

#[test]
fn the_program_writes_and_checks_a_certificate() {
    let parent = tempfile::tempdir().unwrap();
    let folder = parent.path().join("new/proof").display().to_string();
    assert_eq!(dagp(&format!("solve instances/three.txt --certificate {folder}")).code, 0);
    let run = dagp(&format!("verify instances/three.txt {folder}"));
    assert!(run.code == 0 && run.stdout.contains("this dispersion is optimal"), "{run:?}");
    assert_eq!(dagp(&format!("verify instances/three.txt {folder} --distance 4")).code, 1);
    let run = dagp(&format!("verify instances/hook.txt {folder}"));
    assert!(run.code == 1 && run.stdout.contains("another gallery"), "{run:?}");

    let manifest = Path::new(&folder).join(MANIFEST);
    dagp(&format!("solve {} --certificate {folder}", manifest.display()))
        .assert_refused("will not be overwritten");
    fs::write(
        &manifest,
        edited(|result| result["certificate"]["format"] = json!(4))(&text(&folder, MANIFEST)),
    )
    .unwrap();
    dagp(&format!("verify instances/three.txt {folder}")).assert_refused("format 4");
    let stopped = parent.path().join("stopped");
    assert_eq!(
        dagp(&format!(
            "solve instances/three.txt --time-limit 0 --certificate {}",
            stopped.display()
        ))
        .code,
        3
    );
    assert!(!stopped.exists());
}

/// What users have stored must stay valid, so this folder is never regenerated.
#[test]
fn a_stored_certificate_of_format_1_is_accepted() {
    let stored = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/stored/certificate-1");
    assert!(
        verify_certificate(&Gallery::read(stored.join("gallery.txt")).unwrap(), &stored)
            .unwrap()
            .optimal
    );
}

fn assert_accepted_by_rate(gallery: Gallery) {
    let folder = certified(&gallery);
    let rate = std::process::Command::new("rate")
        .args([FORMULA, PROOF])
        .current_dir(&folder)
        .output()
        .unwrap();
    let said = String::from_utf8_lossy(&rate.stdout);
    assert!(rate.status.success() && said.contains("s VERIFIED"), "{said}\n{:?}", gallery.info());
}

#[test]
#[ignore = "needs rate"]
fn the_outside_checker_accepts_our_proofs() {
    [three(), warehouse(), aisles()].into_iter().for_each(assert_accepted_by_rate);
}

#[test]
#[ignore = "needs rate and DAGP_CORPUS"]
fn the_outside_checker_accepts_our_proofs_for_the_corpus() {
    let files =
        corpus_where(|file| !file.name.contains("warehouse-20") && file.optimum.finite().is_some());
    for file in files {
        assert_accepted_by_rate(Gallery::read(file.path).unwrap());
    }
}
