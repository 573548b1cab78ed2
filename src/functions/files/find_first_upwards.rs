use super::matches::is_available;
use crate::functions::prelude::*;
use crate::system::upwards::Ancestors;

pub static FUNCTION: Function = Function {
    name: "find-first-upwards",
    summary: "The nearest file with any of the names, here or in a directory above",
    details: "The search stops at the root, at a RootMakeppfile and before another file system. Within one \
        directory, the earlier name wins. It is an error if none is found.",
    params: &[Param::list("NAMES")],
    examples: &[Example("cd src && mkfn find-first-upwards .git Makefile", "../Makefile")],
    needs: Needs::RulesForMakepp,
    run,
    ..Function::MAKEPP
};

fn run(call: &mut Call) -> Result<()> {
    let ancestors = Ancestors::new()?;
    let mut first_name = None;
    let mut nearest = (usize::MAX, None);
    call.list.each_word_while(call.out, call.host, |name, _, host| {
        first_name.get_or_insert_with(|| shown(&name));
        if let Some((level, path)) = ancestors.find(&name, nearest.0, |path| is_available(path, host))? {
            nearest = (level, Some(path));
        }
        Ok(Flow::stop_if(nearest.0 == 0))
    })?;
    match (nearest.1, first_name) {
        (Some(path), _) => call.out.bytes(&path),
        (None, Some(name)) => {
            bail!("neither {name} nor another of the names is here or in a directory above, {}", ancestors.extent())
        }
        (None, None) => Ok(()),
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn the_earlier_name_wins() {
        assert_eq!(expand("$(find-first-upwards no-such-file src Cargo.toml)"), "src");
    }

    #[test]
    fn errors_name_their_cause() {
        assert_fails("$(find-first-upwards no-such-file)", "'no-such-file'");
    }
}
