//! What only `--makepp` expands. Its grammar is in `syntax::makepp`.

mod early;
mod product;

use anyhow::Result;

use crate::functions::{Host, run_program};
use crate::makefile::expander::{Expander, Scopes};
use crate::makefile::syntax::program::{Construct, Kind, Program};
use crate::words::{append, trim};
use product::{Factor, write_product};

impl Expander {
    #[inline(never)]
    pub(super) fn expand_makepp(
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
            return write_product(&factors, out);
        }
        let mut text = Vec::new();
        self.holding(out.len(), |this| this.expand_nodes(program, children, &mut text))?;
        if construct == Construct::List {
            return append(out, trim(&text));
        }
        self.state.variables.version += 1;
        run_program(&text, self, out)
    }

    fn has_rc_style(&mut self) -> bool {
        let setting = self.variable(b"makepp_simple_concatenation");
        setting.is_none_or(|setting| matches!(trim(setting.value), b"" | b"0"))
    }
}
