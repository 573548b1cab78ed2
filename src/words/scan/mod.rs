//! The tokenizer: finds separators 64 bytes at a time. The tests hold each scanner equal to the plain definition.

mod portable;
mod positions;
mod split;
#[cfg(target_arch = "x86_64")]
mod x86;

pub use portable::mask_of;
use positions::Scanner;
pub use split::{Split, is_space};

/// Appends the position of each separator in `window`, counted from `base`. Tells whether the window holds a NUL.
pub fn find_separators(window: &[u8], base: u32, split: Split, positions: &mut Vec<u32>) -> bool {
    // Asking the processor what it can do costs more than scanning a command line.
    let faster = (window.len() >= 512).then(|| faster_scanners().next()).flatten();
    faster.unwrap_or(portable::find_separators)(window, base, split, positions)
}

fn faster_scanners() -> impl Iterator<Item = Scanner> {
    #[cfg(target_arch = "x86_64")]
    return x86::scanners();
    #[cfg(not(target_arch = "x86_64"))]
    std::iter::empty()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_vector_scanners_agree_with_the_plain_one() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..1500 {
            let density = random.u8(..);
            let lowest = random.u8(..2);
            let window: Vec<u8> = (0..random.usize(..2500))
                .map(|_| if random.u8(..) < density { b" \n\r\t"[random.usize(..4)] } else { random.u8(lowest..) })
                .collect();
            for split in [Split::Words, Split::Lines, Split::Null] {
                let plain: Vec<u32> = (7..).zip(&window).filter(|(_, b)| split.separates(**b)).map(|p| p.0).collect();
                for scanner in faster_scanners().chain([portable::find_separators as Scanner]) {
                    let mut positions = Vec::new();
                    assert_eq!(scanner(&window, 7, split, &mut positions), window.contains(&0));
                    assert_eq!(positions, plain);
                }
            }
        }
    }
}
