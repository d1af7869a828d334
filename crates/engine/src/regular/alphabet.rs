use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::CharSet;
use super::charset::{after, before};
use crate::Limit;
use crate::index::index_type;

index_type! {
    /// One input symbol of an [`Alphabet`]: characters that no edge tells apart.
    Class
}

/// The characters that a machine mentions, split into as few classes as keep its edges apart.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Alphabet {
    classes: Vec<CharSet>,
    /// Sorted and disjoint.
    ranges: Vec<(char, char, Class)>,
}

impl Alphabet {
    /// The coarsest classes of which each of `sets` is a union, ordered by their first character.
    pub fn new<'a>(sets: impl IntoIterator<Item = &'a CharSet>) -> Result<Self, Limit> {
        let sets: IndexSet<&CharSet, FxBuildHasher> = sets.into_iter().collect();
        let ranges = sets.iter().flat_map(|set| set.ranges());
        let mut starts: Vec<char> = ranges.flat_map(|&(low, high)| [Some(low), after(high)]).flatten().collect();
        starts.sort_unstable();
        starts.dedup();

        // Each set splits the colours of the intervals that it covers. Colour 0 is outside every set.
        let mut colours = vec![0_usize; starts.len()];
        let (mut colour_count, mut work) = (1, 0);
        for set in sets {
            let mut recoloured = FxHashMap::default();
            for &(low, high) in set.ranges() {
                let covered = starts.partition_point(|&start| start < low)..starts.partition_point(|&c| c <= high);
                work += covered.len();
                Limit::TRANSITIONS.check(work)?;
                for colour in &mut colours[covered] {
                    *colour = *recoloured.entry(*colour).or_insert_with(|| {
                        colour_count += 1;
                        colour_count
                    });
                }
            }
        }

        let mut order = IndexSet::<usize, FxBuildHasher>::default();
        let mut ranges = Vec::new();
        for (position, &colour) in colours.iter().enumerate().filter(|&(_, &colour)| colour != 0) {
            let high = starts.get(position + 1).and_then(|&next| before(next)).unwrap_or(char::MAX);
            ranges.push((starts[position], high, Class::new(order.insert_full(colour).0)));
        }
        let mut classes = vec![Vec::new(); order.len()];
        ranges.iter().for_each(|&(low, high, class)| classes[class.index()].push((low, high)));
        Ok(Self { classes: classes.into_iter().map(CharSet::from_ranges).collect(), ranges })
    }

    /// Every class, in order.
    pub fn classes(&self) -> impl ExactSizeIterator<Item = Class> + Clone + use<> {
        (0..self.classes.len()).map(Class::new)
    }

    /// The characters of a class.
    pub fn set(&self, class: Class) -> &CharSet {
        &self.classes[class.index()]
    }

    /// The class of a character, if the alphabet has it.
    pub fn class_of(&self, character: char) -> Option<Class> {
        let position = self.ranges.partition_point(|&(_, high, _)| high < character);
        self.ranges.get(position).filter(|&&(low, _, _)| low <= character).map(|&(_, _, class)| class)
    }

    /// The classes that share a character with `set`, in order.
    pub(crate) fn classes_in(&self, set: &CharSet) -> Vec<Class> {
        let overlapping = |&(low, high): &(char, char)| {
            let first = self.ranges.partition_point(|&(_, end, _)| end < low);
            self.ranges[first..].iter().take_while(move |&&(start, _, _)| start <= high).map(|&(_, _, class)| class)
        };
        let mut classes: Vec<Class> = set.ranges().iter().flat_map(overlapping).collect();
        classes.sort_unstable();
        classes.dedup();
        classes
    }
}
