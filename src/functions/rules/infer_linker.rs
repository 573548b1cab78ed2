use crate::functions::files::matches::{Unbuilt, each_pattern, name_or_matches};
use crate::functions::prelude::*;
use crate::functions::rules::sources::{Language, language, sources_of};

pub static FUNCTION: Function = Function {
    name: "infer-linker",
    summary: "The compiler that should link the OBJECTS",
    details: "It is `$(FC)` if one of their sources is Fortran, else `$(CXX)` if one is C++, else `$(CC)`. Nothing \
        is compiled.",
    params: &[Param::list("OBJECTS")],
    examples: &[Example("mkfn infer-linker build/main.o", "cc")],
    needs: Needs::RulesIfAny,
    run,
    ..Function::MAKEPP
};

fn run(call: &mut Call) -> Result<()> {
    let mut leading = Language::C;
    each_pattern(call, |pattern, host, _| {
        for object in name_or_matches(pattern, Unbuilt::Files, host)? {
            leading =
                sources_of(&object, host.make()?)?.iter().filter_map(|source| language(source)).fold(leading, Ord::max);
        }
        Ok(())
    })?;
    let variable: &[u8] = match leading {
        Language::C => b"CC",
        Language::Cxx => b"CXX",
        Language::Fortran => b"FC",
    };
    call.out.text(&call.host.make()?.expand_variable(variable)?)
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn fortran_comes_before_cxx_before_c() {
        assert_eq!(
            expand(
                "$(eval a.o: a.c\nb.o: b.cxx\nc.o: c.f90)$(infer-linker a.o) $(infer-linker a.o b.o) $(infer-linker c.o b.o)"
            ),
            "cc g++ f77"
        );
    }
}
