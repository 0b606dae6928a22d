//! From coordinates to their ranks.

/// The distinct `values` in ascending order, and the rank of each value among them.
pub(super) fn ranked<T: Copy + Ord + Into<i128>>(
    values: impl Iterator<Item = T> + Clone,
) -> (Vec<i128>, Vec<u32>) {
    let Some(first) = values.clone().next() else { return Default::default() };
    let (least, most, count) =
        values.clone().fold((first, first, 0), |(least, most, count), it| {
            (least.min(it), most.max(it), count + 1)
        });
    let least = least.into();
    match usize::try_from(most.into().abs_diff(least) / 64) {
        Ok(last_word) if last_word <= count => {
            let offsets = values.map(|value| value.into().wrapping_sub(least) as u64);
            by_marking(offsets, least, last_word + 1, count)
        }
        _ => by_sorting(values),
    }
}

/// Linear time, for values so close together that each possible one can have a bit.
fn by_marking(
    offsets: impl Iterator<Item = u64> + Clone,
    least: i128,
    words: usize,
    count: usize,
) -> (Vec<i128>, Vec<u32>) {
    let mut marks = vec![0_u64; words];
    offsets.clone().for_each(|offset| marks[(offset / 64) as usize] |= 1 << (offset % 64));
    let total = marks.iter().map(|word| word.count_ones() as usize).sum();
    let (mut distinct, mut before) = (Vec::with_capacity(total), Vec::with_capacity(words));
    for (start, mut word) in (least..).step_by(64).zip(marks.iter().copied()) {
        before.push(distinct.len() as u32);
        while word != 0 {
            distinct.push(start + i128::from(word.trailing_zeros()));
            word &= word - 1;
        }
    }
    let mut ranks = Vec::with_capacity(count);
    offsets.for_each(|offset| {
        let word = (offset / 64) as usize;
        ranks.push(before[word] + (marks[word] & !(u64::MAX << (offset % 64))).count_ones());
    });
    (distinct, ranks)
}

fn by_sorting<T: Copy + Ord + Into<i128>>(
    values: impl Iterator<Item = T>,
) -> (Vec<i128>, Vec<u32>) {
    let mut sorted: Vec<(T, u32)> = values.zip(0..).collect();
    sorted.sort_unstable_by_key(|&(value, _)| value);
    let (mut distinct, mut ranks) = (Vec::new(), vec![0; sorted.len()]);
    for same in sorted.chunk_by(|a, b| a.0 == b.0) {
        for &(_, index) in same {
            ranks[index as usize] = distinct.len() as u32;
        }
        distinct.push(same[0].0.into());
    }
    (distinct, ranks)
}

/// For a counting sort: where the items of each rank below `count` start.
pub(super) fn starts(count: usize, ranks: impl Iterator<Item = u32>) -> Vec<u32> {
    let mut starts = vec![0_u32; count];
    ranks.for_each(|rank| starts[rank as usize] += 1);
    starts.iter_mut().fold(0, |sum, start| sum + std::mem::replace(start, sum));
    starts
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #[test]
        fn marking_agrees_with_sorting(
            steps in prop::collection::vec(0..700_i64, 0..40),
            least in prop_oneof![Just(i64::MIN), -700..0_i64, Just(i64::MAX - 700)],
        ) {
            let values = steps.iter().map(|step| least + step);
            prop_assert_eq!(ranked(values.clone()), by_sorting(values));
        }
    }
}
