//! makepp's products, lists and commands.

use anyhow::Result;

use super::product::{Factor, write_product};
use crate::functions::{MakeHost, run_program};
use crate::makefile::expander::context::Expander;
use crate::makefile::expander::scopes::Scopes;
use crate::makefile::syntax::program::{Construct, Kind, Program};
use crate::words::{append, trim};

impl Expander {
    #[inline(never)]
    pub(in crate::makefile::expander) fn expand_makepp(
        &mut self,
        construct: Construct,
        program: &Program,
        index: u32,
        out: &mut Vec<u8>,
    ) -> Result<()> {
        let children = program.children(index);
        if construct == Construct::Product {
            if program.siblings(children.clone()).nth(1).is_none() || !self.has_rc_style() {
                return self.expand_nodes(program, children, out);
            }
            let mut factors = Vec::new();
            let mut held = out.len();
            for (child, node) in program.siblings(children) {
                let mut text = Vec::new();
                self.holding(held, |this| this.expand_nodes(program, child..node.next, &mut text))?;
                held += text.len();
                factors.push(Factor { text, is_list: matches!(node.kind, Kind::Makepp(Construct::List)) });
            }
            if let Some(cause) = factors.iter().find_map(|factor| self.state.holes.first(&factor.text)) {
                let texts: Vec<_> = factors.iter().map(|factor| &factor.text).collect();
                return append(out, &self.state.holes.made_of(cause, &texts));
            }
            return write_product(&factors, out);
        }
        let mut text = Vec::new();
        self.holding(out.len(), |this| this.expand_nodes(program, children, &mut text))?;
        if construct == Construct::List {
            let unknown = self.state.holes.first(&text).map(|cause| self.state.holes.made_of(cause, &[&text]));
            return append(out, unknown.as_deref().unwrap_or(trim(&text)));
        }
        self.state.variables.version += 1;
        run_program(&text, self, out)
    }

    pub(super) fn has_rc_style(&mut self) -> bool {
        let setting = self.variable(b"makepp_simple_concatenation");
        setting.is_none_or(|setting| matches!(trim(setting.value), b"" | b"0"))
    }
}
