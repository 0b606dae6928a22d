//! The example formulas, and satisfiability by brute force.

use dispersive_agp::reduction::Formula;

pub const PAPER: &str = "instances/formulas/paper.cnf";
pub const TRIANGLE: &str = "instances/formulas/triangle.cnf";

pub fn satisfies(values: &[bool], formula: &Formula) -> bool {
    let holds = |&literal: &i32| values[literal.unsigned_abs() as usize - 1] == (literal > 0);
    formula.clauses().iter().all(|clause| clause.iter().any(holds))
}

pub fn assignments(variables: usize) -> impl Iterator<Item = Vec<bool>> {
    (0..1 << variables).map(move |bits| (0..variables).map(|at| bits >> at & 1 == 1).collect())
}

pub fn brute_force(formula: &Formula) -> bool {
    assignments(formula.variables()).any(|values| satisfies(&values, formula))
}
