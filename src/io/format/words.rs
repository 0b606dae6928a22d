//! The words of a text, which can be skipped far quicker than they are read.

/// As `split_ascii_whitespace`.
#[derive(Clone)]
pub(super) struct Words<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Words<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, at: 0 }
    }

    /// Passes `wanted` words or all that are left, and returns how many that were.
    pub fn pass(&mut self, wanted: usize) -> usize {
        const BLOCK: usize = 16;
        let bytes = self.text.as_bytes();
        let mut left = wanted;
        // A block that is cut inside a word leaves that word to be counted at its end.
        while let Some(block) = bytes[self.at..].first_chunk::<{ BLOCK + 1 }>() {
            let ends =
                (0..BLOCK).map(|at| u8::from(!is_space(block[at]) & is_space(block[at + 1])));
            let ends = usize::from(ends.fold(0, u8::wrapping_add));
            if ends >= left {
                break;
            }
            (self.at, left) = (self.at + BLOCK, left - ends);
        }
        while left > 0 && self.next_start().is_some() {
            left -= 1;
        }
        wanted - left
    }

    /// The words that have been passed, from the last backwards.
    pub fn passed(&self) -> impl Iterator<Item = &'a str> {
        self.text[..self.at].split_ascii_whitespace().rev()
    }

    /// Whether no more words are on this line.
    pub fn ends_line(&self) -> bool {
        let mut rest = self.text.as_bytes()[self.at..].iter();
        rest.find(|&&it| it == b'\n' || !is_space(it)).is_none_or(|&it| it == b'\n')
    }

    /// The next word if it is a whole number of at most 18 digits, with no plus sign.
    pub fn next_whole(&mut self) -> Option<i64> {
        self.pass_spaces();
        let bytes = self.text.as_bytes();
        let is_negative = bytes.get(self.at) == Some(&b'-');
        let start = self.at + usize::from(is_negative);
        let (mut end, mut value) = (start, 0_i64);
        while let Some(digit @ b'0'..=b'9') = bytes.get(end) {
            (end, value) = (end + 1, value.wrapping_mul(10).wrapping_add((digit - b'0').into()));
        }
        if !(1..=18).contains(&(end - start)) || bytes.get(end).is_some_and(|&it| !is_space(it)) {
            return None;
        }
        self.at = end;
        Some(if is_negative { -value } else { value })
    }

    fn pass_spaces(&mut self) {
        self.at += self.text.as_bytes()[self.at..].iter().take_while(|&&it| is_space(it)).count();
    }

    /// Passes the next word, and returns where it starts.
    fn next_start(&mut self) -> Option<usize> {
        self.pass_spaces();
        let start = self.at;
        self.at += self.text.as_bytes()[start..].iter().take_while(|&&it| !is_space(it)).count();
        (self.at > start).then_some(start)
    }
}

impl<'a> Iterator for Words<'a> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        self.next_start().map(|start| &self.text[start..self.at])
    }
}

/// As `u8::is_ascii_whitespace`, in a form that compiles to vector instructions.
fn is_space(byte: u8) -> bool {
    (byte == b' ') | (byte.wrapping_sub(b'\t') <= b'\r' - b'\t') & (byte != 0x0b)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #[test]
        fn they_agree_with_the_standard_library(
            text in "([ \t\n\x0c\r]{1,3}|[0-9]{1,20}|[-+.é\x0b]){0,40}",
            wanted in 0..20_usize,
        ) {
            let all: Vec<_> = text.split_ascii_whitespace().collect();
            let mut words = Words::new(&text);
            let passed = words.pass(wanted);
            prop_assert_eq!(passed, wanted.min(all.len()));
            prop_assert!(words.passed().eq(all[..passed].iter().rev().copied()));
            prop_assert!(words.clone().eq(all[passed..].iter().copied()));
            if let Some(whole) = words.next_whole() {
                prop_assert_eq!(all[passed].parse(), Ok(whole));
            }
        }
    }
}
