//! Compares sums of roots, of which many may be the same on both sides.

use std::cmp::Ordering;
use std::collections::HashMap;

use num_rational::BigRational;

use crate::base::RootSum;

/// Takes the squares. Those on both sides cancel first, as [`RootSum`] takes quadratic time.
pub(super) fn compare(one: Vec<BigRational>, other: Vec<BigRational>) -> Ordering {
    let mut surplus = HashMap::new();
    for (squares, sign) in [(one, 1_i64), (other, -1)] {
        squares.into_iter().for_each(|it| *surplus.entry(it.into_raw()).or_insert(0) += sign);
    }
    let [one, other] = [1, -1].map(|sign| {
        let own = surplus.iter().filter(|(_, count)| count.signum() == sign);
        RootSum::of_squares(own.map(|((above, below), count)| {
            BigRational::new_raw(above * count.pow(2), below.clone())
        }))
    });
    one.cmp(&other)
}
