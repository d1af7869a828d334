/// A set of characters, held as sorted ranges that neither overlap nor touch.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct CharSet {
    ranges: Vec<(char, char)>,
}

impl CharSet {
    /// The set of one character.
    pub fn single(character: char) -> Self {
        Self { ranges: vec![(character, character)] }
    }

    /// The union of inclusive ranges, given in any order. A backwards range is empty.
    pub fn from_ranges(ranges: impl IntoIterator<Item = (char, char)>) -> Self {
        let mut sorted: Vec<_> = ranges.into_iter().filter(|(low, high)| low <= high).collect();
        sorted.sort_unstable();
        let mut ranges: Vec<(char, char)> = Vec::with_capacity(sorted.len());
        for (low, high) in sorted {
            match ranges.last_mut() {
                Some((_, end)) if after(*end).is_none_or(|next| low <= next) => *end = high.max(*end),
                _ => ranges.push((low, high)),
            }
        }
        Self { ranges }
    }

    /// The inclusive ranges, in order.
    pub fn ranges(&self) -> &[(char, char)] {
        &self.ranges
    }

    /// Whether the set has no character.
    pub fn is_empty(&self) -> bool {
        self.ranges.is_empty()
    }

    /// The only character, if there is exactly one.
    pub fn as_single(&self) -> Option<char> {
        match self.ranges[..] {
            [(low, high)] if low == high => Some(low),
            _ => None,
        }
    }

    /// Whether the set has this character.
    pub fn contains(&self, character: char) -> bool {
        let position = self.ranges.partition_point(|&(_, high)| high < character);
        self.ranges.get(position).is_some_and(|&(low, _)| low <= character)
    }

    /// The characters in either set.
    pub fn union(&self, other: &Self) -> Self {
        Self::from_ranges(self.ranges.iter().chain(&other.ranges).copied())
    }

    /// The characters in both sets.
    pub fn intersection(&self, other: &Self) -> Self {
        self.complement().union(&other.complement()).complement()
    }

    /// Every other character.
    pub fn complement(&self) -> Self {
        let mut ranges = Vec::new();
        let mut gap_start = Some('\0');
        for &(low, high) in &self.ranges {
            ranges.extend(gap_start.zip(before(low)));
            gap_start = after(high);
        }
        ranges.extend(gap_start.map(|start| (start, char::MAX)));
        Self::from_ranges(ranges)
    }

    /// A member to show in an example word: a letter or a digit where there is one.
    pub fn example(&self) -> Option<char> {
        self.examples().next()
    }

    /// Every member, those that read best first.
    pub(crate) fn examples(&self) -> impl Iterator<Item = char> + '_ {
        let alphanumeric = [('a', 'z'), ('0', '9'), ('A', 'Z')];
        let marks = [('!', '/'), (':', '@'), ('[', '`'), ('{', '~')];
        let others = [(' ', ' '), ('¡', char::MAX), ('\0', '\x1f'), ('\x7f', '\u{a0}')];
        let within = move |(from, to)| self.ranges.iter().flat_map(move |&(low, high)| low.max(from)..=high.min(to));
        alphanumeric.into_iter().chain(marks).chain(others).flat_map(within)
    }
}

/// The next character, stepping over the surrogate gap.
pub(super) fn after(character: char) -> Option<char> {
    (character..=char::MAX).nth(1)
}

pub(super) fn before(character: char) -> Option<char> {
    ('\0'..=character).nth_back(1)
}
