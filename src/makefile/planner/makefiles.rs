//! Which makefiles are out of date. A project may include thousands, each a list of one object's prerequisites.

use anyhow::Result;
use foldhash::HashSet;

use super::context::Planner;

impl Planner<'_> {
    /// Those of `names` that make would remake.
    pub fn out_of_date_makefiles(&mut self, names: &[Vec<u8>]) -> Result<Vec<Vec<u8>>> {
        self.each_out_of_date(names, false).collect()
    }

    /// The first that remaking could change. An empty recipe, as in `%.d: ;`, changes nothing.
    pub fn first_makefile_to_change(&mut self, names: &[Vec<u8>]) -> Result<Option<Vec<u8>>> {
        self.each_out_of_date(names, true).next().transpose()
    }

    fn each_out_of_date(
        &mut self,
        names: &[Vec<u8>],
        ignores_empty_recipes: bool,
    ) -> impl Iterator<Item = Result<Vec<u8>>> {
        let (mut seen, mut walk) = (HashSet::default(), None);
        names.iter().filter(move |&name| seen.insert(name)).filter_map(move |name| {
            let outcome = self.is_out_of_date_makefile(name, ignores_empty_recipes, &mut walk);
            outcome.map(|is_due| is_due.then(|| name.clone())).transpose()
        })
    }
}
