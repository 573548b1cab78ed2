use std::collections::{BTreeMap, VecDeque};

use foldhash::{HashMap, HashSet};

use crate::functions::files::matches::{Unbuilt, each_pattern, name_or_matches};
use crate::functions::prelude::*;
use crate::functions::rules::sources::{IncludeScanner, sources_of};
use crate::system::paths::{split_directory, split_suffix};
use crate::system::resolver::Resolver;

pub static FUNCTION: Function = Function {
    name: "infer-objects",
    summary: "The OBJECTS, and those of CANDIDATES that they need",
    details: "An object is needed if a source of one that is needed includes a header of its name, directly or not. \
        Headers are looked for beside the file and by the `-I` options in `CPPFLAGS`, `CFLAGS` and `CXXFLAGS`. \
        Nothing is compiled. Both lists may have wildcards. Two candidates for one header get a warning, and \
        neither is taken.",
    params: &[Param::list("OBJECTS"), Param::operand("CANDIDATES")],
    examples: &[Example("mkfn infer-objects 'build/*.o' build/main.o", "build/main.o build/util.o")],
    needs: Needs::RulesIfAny,
    run,
    ..Function::MAKEPP
};

fn run(call: &mut Call) -> Result<()> {
    let mut resolver = Resolver::default();
    // Each object under its absolute name, so that two spellings count once.
    let mut candidates: HashMap<Vec<u8>, BTreeMap<Vec<u8>, Vec<u8>>> = HashMap::default();
    for pattern in call.arg_words(1) {
        for object in name_or_matches(pattern, Unbuilt::Files, call.host)? {
            let path = resolver.file(&object)?;
            candidates.entry(stem(&object).to_vec()).or_default().entry(path).or_insert(object);
        }
    }
    let mut unscanned = VecDeque::new();
    each_pattern(call, |pattern, host, _| {
        name_or_matches(pattern, Unbuilt::Files, host).map(|objects| unscanned.extend(objects))
    })?;

    let mut scanner = IncludeScanner::new(call.host.make()?)?;
    let mut taken = HashSet::default();
    while let Some(object) = unscanned.pop_front() {
        if !taken.insert(resolver.file(&object)?) {
            continue;
        }
        for header in scanner.new_headers(sources_of(&object, call.host.make()?)?, call.host.make()?)? {
            let objects: Vec<Vec<u8>> =
                candidates.remove(stem(&header)).into_iter().flat_map(BTreeMap::into_values).collect();
            if objects.len() > 1 {
                let names: Vec<String> = objects.iter().map(|object| shown(object)).collect();
                let header = shown(split_directory(&header).1);
                call.host.warn(&format!("{header} has several candidates, so none is taken: {}", names.join(", ")));
            } else {
                unscanned.extend(objects);
            }
        }
        call.out.file_name(&object)?;
    }
    Ok(())
}

fn stem(name: &[u8]) -> &[u8] {
    split_suffix(split_directory(name).1).0
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn errors_name_their_cause() {
        assert_fails("$(infer-objects nothing.o,*.o)", "'nothing.o' does not exist");
    }
}
