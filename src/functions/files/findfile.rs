use super::find_program::search_path;
use crate::functions::prelude::*;
use crate::system::paths::{components, inside, make_absolute};
use crate::system::resolver::Resolver;

const PATH: Valued =
    Valued { long: "path", value: "DIRS", help: "Search DIRS, split at whitespace or colons [default: PATH]" };

pub static FUNCTION: Function = Function {
    name: "findfile",
    summary: "The absolute name of each file, in the first directory that has it",
    details: "A name that is not found gives nothing.",
    params: &[Param::list("NAMES"), Param::option(&PATH)],
    examples: &[Example("mkfn findfile --path include:src util.h | mkfn relative-to", "src/util.h")],
    run,
    ..Function::MAKEPP
};

fn run(call: &mut Call) -> Result<()> {
    let search_path = search_path(call.host)?;
    let is_colon = |&byte: &u8| byte == b':';
    let directories: Vec<&[u8]> = match call.option(&PATH) {
        Some(given) if call.is_command || !given.is_empty() => call
            .arg_words(call.index_of(&PATH))
            .flat_map(|word| word.split(is_colon))
            .filter(|directory| !directory.is_empty())
            .collect(),
        _ => search_path.split(is_colon).collect(),
    };
    let mut absolute = Vec::new();
    call.each_word(|name, out| {
        let mut places = directories.iter().map(|directory| inside(directory, &name));
        let Some(path) = places.find(|path| as_path(path).exists()) else { return Ok(()) };
        // Past a symlink, `..` does not lead where its spelling says.
        if components(&path).any(|component| component == b"..") {
            absolute = Resolver::default().file(&path)?;
        } else {
            make_absolute(&path, &mut absolute)?;
        }
        out.file_name(&absolute)
    })
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn the_first_directory_wins() {
        assert_eq!(
            expand("$(relative-to $(findfile mod.rs no main.rs, src/words:src src/cli))"),
            "src/words/mod.rs src/main.rs"
        );
    }
}
