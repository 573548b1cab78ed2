//! Shares of a list that weigh about the same.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use anyhow::{Result, bail};
use foldhash::HashMap;

use crate::words::{first_word, shown, trim_end};

/// Weights count in such small parts of 1 that sums of decimals are exact, and ties are real ones.
const ONE: u128 = 2_000_000_000;
const HEAVIEST: f64 = 1e18;

pub struct Weights<'a> {
    /// In the file's order.
    pub names: Vec<&'a [u8]>,
    by_name: HashMap<&'a [u8], u128>,
}

/// `du` and `find` write `./a` where other tools write `a`.
fn key_of(name: &[u8]) -> &[u8] {
    name.strip_prefix(b"./").unwrap_or(name)
}

impl<'a> Weights<'a> {
    /// Of two lines for one name, the later one counts.
    pub fn parse(text: &'a [u8], file: &[u8]) -> Result<Self> {
        let (mut names, mut by_name) = (Vec::new(), HashMap::default());
        for (index, line) in text.split(|&byte| byte == b'\n').enumerate() {
            let (number, name) = first_word(trim_end(line));
            let place = || format!("{}:{}", String::from_utf8_lossy(file), index + 1);
            match str::from_utf8(number).ok().and_then(|number| number.parse::<f64>().ok()) {
                _ if number.is_empty() => {}
                Some(0.0..=HEAVIEST) if name.is_empty() => bail!("{}: a name must follow the weight", place()),
                Some(weight @ 0.0..=HEAVIEST) => {
                    let parts = weight.trunc() as u128 * ONE + 2 * (weight.fract() * (ONE / 2) as f64).round() as u128;
                    names.push(name);
                    by_name.insert(key_of(name), parts);
                }
                _ => bail!("{}: a line starts with a weight such as 12 or 0.5, not with {}", place(), shown(number)),
            }
        }
        Ok(Weights { names, by_name })
    }

    pub fn of(&self, word: &[u8]) -> Option<u128> {
        self.by_name.get(key_of(word)).copied()
    }

    /// For each of `words`, the share that it goes to, counted from 0.
    pub fn deal<'w>(&self, words: impl Iterator<Item = &'w [u8]>, shares: usize) -> Vec<usize> {
        let given: Vec<Option<u128>> = words.map(|word| self.of(word)).collect();
        let mut known: Vec<u128> = given.iter().flatten().copied().collect();
        known.sort_unstable();
        let median = if known.is_empty() { ONE } else { (known[(known.len() - 1) / 2] + known[known.len() / 2]) / 2 };
        let mut heaviest_first: Vec<_> =
            given.iter().enumerate().map(|(place, weight)| (Reverse(weight.unwrap_or(median)), place)).collect();
        heaviest_first.sort_unstable();
        let (heavy, weightless) = heaviest_first.split_at(heaviest_first.partition_point(|(weight, _)| weight.0 > 0));
        let mut dealt = vec![0; given.len()];
        let mut counts = vec![0; shares.min(given.len())];
        let mut loads = Loads::new(&counts);
        for &(Reverse(weight), place) in heavy {
            dealt[place] = loads.add_to_least(weight);
            counts[dealt[place]] += 1;
        }
        // These make no share heavier, so by weight they would all go to the same one.
        let mut counts = Loads::new(&counts);
        weightless.iter().for_each(|&(_, place)| dealt[place] = counts.add_to_least(1));
        dealt
    }
}

/// An amount for each share.
struct Loads(BinaryHeap<Reverse<(u128, usize)>>);

impl Loads {
    fn new(amounts: &[u128]) -> Self {
        Loads(amounts.iter().copied().zip(0..).map(Reverse).collect())
    }

    /// Gives the share, which is the first of equal ones.
    fn add_to_least(&mut self, amount: u128) -> usize {
        let Some(mut least) = self.0.peek_mut() else { return 0 };
        let Reverse((load, share)) = &mut *least;
        *load += amount;
        *share
    }
}
