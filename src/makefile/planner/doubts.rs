//! What `--static` cannot tell about a target, given which of the rules that bear on it are in doubt.

use super::context::Planner;
use super::walk::{Job, Walk};
use crate::makefile::expander::Answers;
use crate::makefile::state::cause::Cause;
use crate::makefile::state::rules::{Recipe, Rule};
use crate::words::{is_blank, shown, trim_start};

#[derive(Default)]
pub struct Unknown {
    pub recipe: Option<Cause>,
    /// The automatic variables, by their names.
    pub variables: Vec<(u8, Cause)>,
}

impl Planner<'_> {
    pub(super) fn note_doubts_about_graph(&mut self, _: &Walk, doubt: Option<Cause>) {
        self.expander.note_question(Answers::Targets);
        self.expander.note_question(Answers::Plans);
        if let Some(cause) = doubt.or(self.rules().first_doubt) {
            self.expander.note_omission(Answers::Plans, "some rules are uncertain", cause);
        }
    }

    /// `doubt` arose on the way to the job.
    pub(super) fn unknown_parts_of(&mut self, job: &Job, doubt: Option<Cause>) -> Unknown {
        self.expander.note_question(Answers::Targets);
        self.expander.note_question(Answers::Plans);
        let Some(any) = doubt.or(self.rules().first_doubt) else { return Unknown::default() };
        let own: Vec<&Rule> = self.rules().rules_of(&job.target).collect();
        let maker = match job.plan.recipe {
            Some(Recipe::Written { rule, .. }) => Some(&self.rules().rules[rule]),
            _ => None,
        };
        let makers = own.iter().filter(|rule| rule.recipe.is_some()).count();
        let of_maker = maker.and_then(|maker| maker.condition);
        let recipe = maker.and_then(|maker| maker.unknown_recipe).or(of_maker.filter(|_| makers > 1));
        let of_list = |rule: &&Rule| {
            let is_added = own.len() > 1 && !is_blank(&rule.prerequisites);
            rule.unknown_prerequisites.or(rule.condition.filter(|_| is_added))
        };
        let lists = doubt.or(own.iter().chain(&maker).find_map(of_list));
        let has_first =
            |maker: &Rule| !matches!(trim_start(&maker.prerequisites), [] | [b'|', ..]) && !maker.expands_twice;
        let first = lists.filter(|_| doubt.or(of_maker).is_some() || !maker.is_some_and(has_first));
        let stem = maker.and_then(|maker| maker.unknown_prerequisites.filter(|_| maker.patterns.is_empty()));
        let doubts = [(b'?', Some(any)), (b'^', lists), (b'+', lists), (b'|', lists), (b'<', first), (b'*', stem)];
        // Any rule can sway the search for an implicit one, or for a file in other directories.
        let is_searched = makers == 0 && !self.rules().is_phony(&job.target);
        let variables = &self.expander.state.variables;
        let has_paths = !self.rules().vpaths.is_empty()
            || variables.symbols.get(b"VPATH").is_some_and(|symbol| variables.is_defined(symbol));
        if let Some(cause) = of_maker.or(Some(any).filter(|_| is_searched || has_paths)) {
            self.expander.note_omission(
                Answers::Plans,
                &format!("the rules for {} are uncertain", shown(&job.target)),
                cause,
            );
        }
        Unknown { recipe, variables: doubts.into_iter().filter_map(|(name, cause)| Some((name, cause?))).collect() }
    }
}
