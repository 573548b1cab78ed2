//! Which makefiles are out of date. A project may include thousands, each a list of one object's prerequisites.

use anyhow::Result;
use foldhash::HashSet;

use super::context::Planner;

impl Planner<'_> {
    /// The first `most` of `names` that make would remake.
    pub fn out_of_date_makefiles(&mut self, names: &[Vec<u8>], most: usize) -> Result<Vec<Vec<u8>>> {
        let (mut found, mut seen, mut walk) = (Vec::new(), HashSet::default(), None);
        for name in names.iter().filter(|&name| seen.insert(name)) {
            if found.len() < most && self.is_out_of_date_makefile(name, &mut walk)? {
                found.push(name.clone());
            }
        }
        Ok(found)
    }
}
