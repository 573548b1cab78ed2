//! Shares of a list that weigh about the same.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use anyhow::{Context, Result, bail};
use foldhash::HashMap;

use crate::formats::read_text;
use crate::system::files::open_unless_it_blocks;
use crate::words::{Split, first_word, shown, trim_end};

/// Weights count in such small parts of 1 that sums of decimals are exact, and ties are real ones.
const ONE: u128 = 2_000_000_000;
const HEAVIEST: f64 = 1e18;

pub struct Weights(HashMap<Vec<u8>, u128>);

/// `du` and `find` write `./a` where other tools write `a`.
fn key_of(name: &[u8]) -> &[u8] {
    name.strip_prefix(b"./").unwrap_or(name)
}

impl Weights {
    /// Of two lines for one name, the later one counts.
    pub fn read(file: &[u8]) -> Result<Self> {
        let text =
            open_unless_it_blocks(file).map_err(Into::into).and_then(|opened| read_text(opened, Split::Lines, ""));
        let text = text.with_context(|| format!("cannot read {}", shown(file)))?;
        let mut weights = HashMap::default();
        for (index, line) in text.split(|&byte| byte == b'\n').enumerate() {
            let (number, name) = first_word(trim_end(line));
            let place = || format!("{}:{}", String::from_utf8_lossy(file), index + 1);
            match str::from_utf8(number).ok().and_then(|number| number.parse::<f64>().ok()) {
                _ if number.is_empty() => {}
                Some(0.0..=HEAVIEST) if name.is_empty() => bail!("{}: a name must follow the weight", place()),
                Some(weight @ 0.0..=HEAVIEST) => {
                    let parts = weight.trunc() as u128 * ONE + 2 * (weight.fract() * (ONE / 2) as f64).round() as u128;
                    weights.insert(key_of(name).to_vec(), parts);
                }
                _ => bail!("{}: a line starts with a weight such as 12 or 0.5, not with {}", place(), shown(number)),
            }
        }
        Ok(Weights(weights))
    }

    /// For each of `words`, the share that it goes to, counted from 0.
    pub fn deal<'a>(&self, words: impl Iterator<Item = &'a [u8]>, shares: usize) -> Vec<usize> {
        let given: Vec<Option<u128>> = words.map(|word| self.0.get(key_of(word)).copied()).collect();
        let mut known: Vec<u128> = given.iter().flatten().copied().collect();
        known.sort_unstable();
        let median = if known.is_empty() { ONE } else { (known[(known.len() - 1) / 2] + known[known.len() / 2]) / 2 };
        let mut heaviest_first: Vec<_> =
            given.iter().enumerate().map(|(place, weight)| (Reverse(weight.unwrap_or(median)), place)).collect();
        heaviest_first.sort_unstable();
        let mut loads: BinaryHeap<_> = (0..shares.min(given.len())).map(|share| Reverse((0, share))).collect();
        let mut dealt = vec![0; given.len()];
        for (Reverse(weight), place) in heaviest_first {
            if let Some(mut lightest) = loads.peek_mut() {
                let Reverse((load, share)) = &mut *lightest;
                (*load, dealt[place]) = (*load + weight, *share);
            }
        }
        dealt
    }
}
