//! What the options of compilers, assemblers and linkers take. docs/input-output.md lists them.

use std::sync::LazyLock;

use foldhash::HashMap;

/// The same option means different things to each: `-R` takes a directory for the linker, and nothing for the assembler.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Tool {
    /// `gcc` or `clang` itself, which starts the others.
    Driver,
    Preprocessor,
    /// Clang's compiler proper.
    Frontend,
    Assembler,
    Linker,
}

/// The separate arguments of an option.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Arguments {
    pub count: u8,
    /// Some targets or tools have the option without an argument, so it takes none that looks like an option.
    pub is_optional: bool,
}

/// Each passes its argument on to another tool, where that may be an option with an argument of its own.
const WRAPPERS: [(&str, Tool); 8] = [
    ("-Xlinker", Tool::Linker),
    ("--for-linker", Tool::Linker),
    ("-Xassembler", Tool::Assembler),
    ("--for-assembler", Tool::Assembler),
    ("-Xpreprocessor", Tool::Preprocessor),
    ("-Xclang", Tool::Frontend),
    ("-Xanalyzer", Tool::Frontend),
    ("-Xcompiler", Tool::Driver),
];

/// Each passes on a list with commas.
const LIST_WRAPPERS: [(&str, Tool); 3] =
    [("-Wl,", Tool::Linker), ("-Wa,", Tool::Assembler), ("-Wp,", Tool::Preprocessor)];

/// Joined to their argument without a space.
const JOINED: &str = "-I -L -l -D -U";

/// Every option with such a start takes an argument.
const STARTS: [(&str, Tool); 4] = [
    ("-Xarch_", Tool::Driver),
    ("-Xoffload-linker", Tool::Driver),
    ("-Xopenmp-target", Tool::Driver),
    ("-plugin-arg-", Tool::Frontend),
];

const FOR_PREPROCESSING: &str = "-A -D -F -I -U -MF -MQ -MT -o -x --assert --define-macro --undefine-macro --imacros \
    --include --include-directory --include-directory-after --include-prefix --include-with-prefix \
    --include-with-prefix-after --include-with-prefix-before --output --sysroot -cxx-isystem -dependency-dot \
    -dependency-file -idirafter -iframework -iframeworkwithsysroot -imacros -imultiarch -imultilib -include \
    -include-pch -iprefix -iquote -isysroot -isystem -isystem-after -ivfsoverlay -iwithprefix -iwithprefixbefore \
    -iwithsysroot -stdlib++-isystem";

/// The driver has these without an argument.
const OF_PREPROCESSOR: &str = "-MD -MMD";

const FOR_COMPILING: &str = "--param -aux-info -dumpbase -dumpbase-ext -dumpdir -darwin-target-variant-triple \
    -fdebug-compilation-dir -fmodule-implementation-of -fmodules-user-build-path -fnew-alignment -ftrapv-handler \
    -iapinotes-modules -mllvm -mmlir -module-dependency-dir -mthread-model -resource-dir -vfsoverlay --vfsoverlay \
    -working-directory --system-header-prefix --no-system-header-prefix";

const OF_DRIVER: &str = "-B -Hd -Hf -J -L -MJ -R -T -Tbss -Tdata -Ttext -Xf -e -l -u -z --analyzer-output --config \
    --dump --dumpbase --dumpbase-ext --dumpdir --dyld-prefix --entry --force-link --language --library-directory \
    --prefix --print-file-name --print-prog-name --rtlib --serialize-diagnostics --specs --std --stdlib \
    -Xcuda-fatbinary -Xcuda-ptxas -Xmicrosoft-visualc-tools-root -Xmicrosoft-visualc-tools-version \
    -Xmicrosoft-windows-sdk-root -Xmicrosoft-windows-sdk-version -Xmicrosoft-windows-sys-root \
    -arcmt-migrate-report-output -ccc-gcc-name -ccc-install-dir -darwin-target-variant -dsym-dir \
    -fintrinsic-modules-path -gen-cdb-fragment-path -gnatO -object-file-name -serialize-diagnostics -specs -target \
    -wrapper";

const OPTIONAL_FOR_DRIVER: &str = "-G -V -b -h -meabi";

const OF_FRONTEND: &str = "-add-plugin -analyze-function -analyzer-checker -analyzer-config -analyzer-constraints \
    -analyzer-disable-checker -analyzer-max-loop -analyzer-output -ast-dump-filter -ast-merge -aux-target-cpu \
    -aux-target-feature -aux-triple -c-isystem -chain-include -code-completion-at -default-function-attr \
    -diagnostic-log-file -dwarf-debug-flags -exception-model -fbracket-depth -fconstant-string-class \
    -fcuda-include-gpubinary -fdiagnostics-format -ferror-limit -fmodule-feature -ftabstop -function-alignment \
    -header-include-file -internal-externc-isystem -internal-isystem -load -main-file-name -meabi -mfloat-abi -mfpmath \
    -mlink-bitcode-file -mlink-builtin-bitcode -mregparm -mrelocation-model -objc-isystem -objcxx-isystem -pic-level \
    -plugin -remap-file -serialize-diagnostic-file -split-dwarf-file -split-dwarf-output -stack-protector \
    -stack-protector-buffer-size -target-abi -target-cpu -target-feature -target-linker-version -triple -tune-cpu";

const OF_ASSEMBLER: &str = "-I -o --MD --debug-prefix-map --defsym --elf-stt-common --gdwarf-cie-version \
    --generate-missing-build-notes --hash-size --listing-cont-lines --listing-lhs-width --listing-lhs-width2 \
    --listing-rhs-width --multibyte-handling --size-check -march -mcpu -mllvm -mtune";

const OF_LINKER: &str = "-A -F -I -L -P -R -T -U -Y -a -c -e -f -h -l -m -o -u -y -z --Map --Tbss --Tdata \
    --Tldata-segment --Trodata-segment --Ttext --Ttext-segment --architecture --assert --audit --auxiliary \
    --compress-debug-sections --ctf-share-types --dT --default-script --defsym --depaudit --dependency-file \
    --dynamic-linker --dynamic-list --entry --error-handling-script --exclude-libs --export-dynamic-symbol \
    --export-dynamic-symbol-list --filter --fini --format --gpsize --hash-size --hash-style --icf --icf-iterations \
    --ignore-unresolved-symbol --init --just-symbols --keep-unique --library --library-path --max-cache-size --mllvm \
    --mri-script --oformat --orphan-handling --out-implib --output --plugin --plugin-opt --require-defined \
    --retain-symbols-file --rpath --rpath-link --script --section-ordering-file --section-start --soname \
    --sort-section --spare-dynamic-tags --sysroot --task-link --thread-count --trace-symbol --undefined \
    --unresolved-symbols --version-exports-section --version-script --wrap";

const OF_WINDOWS_LINKER: &str = "--base-file --dll-search-prefix --exclude-modules-for-implib --exclude-symbols \
    --file-alignment --heap --image-base --major-image-version --major-os-version --major-subsystem-version \
    --minor-image-version --minor-os-version --minor-subsystem-version --output-def --section-alignment --stack \
    --subsystem --thumb-entry";

const OF_APPLE_LINKER: &str = "-add_ast_path -cache_path_lto -dependency_info -exported_symbol -final_output \
    -headerpad -ios_version_min -load_hidden -lto_library -macos_version_min -macosx_version_min -map \
    -needed_framework -needed_library -object_path_lto -order_file -sdk_version -segalign -stack_addr -stack_size \
    -syslibroot -unexported_symbol -upward_framework -upward_library -why_live";

const OPTIONAL_FOR_ASSEMBLER: &str = "-G";
const OPTIONAL_FOR_LINKER: &str = "-G -O -b";

/// Options of Apple's linker that the driver knows too.
const FOR_LINKING: &str = "-alias_list -allowable_client -arch -arch_only -bundle_loader -client_name \
    -compatibility_version -current_version -dylib_file -dylinker_install_name -exported_symbols_list -filelist \
    -force_load -framework -image_base -init -install_name -lazy_framework -lazy_library -multiply_defined \
    -multiply_defined_unused -pagezero_size -read_only_relocs -reexport_framework -reexport_library -rpath -seg1addr \
    -seg_addr_table -seg_addr_table_filename -segs_read_only_addr -segs_read_write_addr -sub_library -sub_umbrella \
    -umbrella -undefined -unexported_symbols_list -weak_framework -weak_library -weak_reference_mismatches";
const FOR_LINKING_WITH_TWO: &str = "-alias -rename_segment -sectobjectsymbols -segaddr";
const FOR_LINKING_WITH_THREE: &str = "-platform_version -sectalign -sectcreate -sectorder -segcreate -segprot";

const ONE: Arguments = Arguments { count: 1, is_optional: false };
const OPTIONAL: Arguments = Arguments { is_optional: true, ..ONE };

const TABLES: [(&str, &[Tool], Arguments); 15] = {
    use Tool::*;
    [
        (FOR_PREPROCESSING, &[Driver, Preprocessor, Frontend], ONE),
        (OF_PREPROCESSOR, &[Preprocessor], ONE),
        (FOR_COMPILING, &[Driver, Preprocessor, Frontend], ONE),
        (OF_DRIVER, &[Driver], ONE),
        (OPTIONAL_FOR_DRIVER, &[Driver], OPTIONAL),
        // Clang's preprocessor is its frontend.
        (OF_FRONTEND, &[Preprocessor, Frontend], ONE),
        (OF_ASSEMBLER, &[Assembler], ONE),
        (OPTIONAL_FOR_ASSEMBLER, &[Assembler], OPTIONAL),
        (OF_LINKER, &[Linker], ONE),
        (OF_WINDOWS_LINKER, &[Linker], ONE),
        (OF_APPLE_LINKER, &[Linker], ONE),
        (OPTIONAL_FOR_LINKER, &[Linker], OPTIONAL),
        (FOR_LINKING, &[Driver, Linker], ONE),
        (FOR_LINKING_WITH_TWO, &[Driver, Linker], Arguments { count: 2, ..ONE }),
        (FOR_LINKING_WITH_THREE, &[Driver, Linker], Arguments { count: 3, ..ONE }),
    ]
};

/// The linker's switches that hold for the files after them, and those that end them.
const POSITIONAL: &str = "--whole-archive --no-whole-archive --start-group --end-group -( -) --start-lib --end-lib \
    --Bstatic --dn --non_shared --static --Bdynamic --dy --call_shared --as-needed --no-as-needed --push-state \
    --pop-state --copy-dt-needed-entries --no-copy-dt-needed-entries --add-needed --no-add-needed \
    --accept-unknown-input-arch --no-accept-unknown-input-arch -a -b --format";

impl Tool {
    /// To the assembler and the linker, a long option is the same with one dash as with two.
    fn usual_spelling(self, option: &[u8]) -> &[u8] {
        match (self, option) {
            // With one dash, these would be `-o` and a file's name.
            (_, [b'-', b'-', b'o', ..]) => option,
            (Tool::Assembler | Tool::Linker, [b'-', b'-', _, _, ..]) => &option[1..],
            _ => option,
        }
    }

    pub fn arguments_of(self, option: &[u8]) -> Arguments {
        static KNOWN: LazyLock<HashMap<(Tool, &[u8]), Arguments>> = LazyLock::new(|| {
            let mut known = HashMap::default();
            for (options, tools, arguments) in TABLES {
                for option in options.split(' ') {
                    known.extend(tools.iter().map(|&tool| ((tool, tool.usual_spelling(option.as_bytes())), arguments)));
                }
            }
            known
        });
        let has_start = |&(start, tool): &(&str, Tool)| tool == self && option.starts_with(start.as_bytes());
        match option {
            _ if STARTS.iter().any(has_start) && !option.contains(&b' ') => ONE,
            [b'-', _, ..] => KNOWN.get(&(self, self.usual_spelling(option))).copied().unwrap_or_default(),
            _ => Arguments::default(),
        }
    }
}

/// The tool that `option` passes the next argument on to.
pub fn wrapped_by(option: &[u8]) -> Option<Tool> {
    WRAPPERS.iter().find(|(wrapper, _)| wrapper.as_bytes() == option).map(|&(_, tool)| tool)
}

/// The tool and the arguments of an option such as `-Wl,-z,now`.
pub fn wrapped_list(option: &[u8]) -> Option<(Tool, impl Iterator<Item = &[u8]>)> {
    let (tool, list) =
        LIST_WRAPPERS.iter().find_map(|&(start, tool)| Some((tool, option.strip_prefix(start.as_bytes())?)))?;
    Some((tool, list.split(|&byte| byte == b',')))
}

pub fn is_joined(option: &[u8]) -> bool {
    option.len() == 2 && JOINED.split(' ').any(|joined| joined.as_bytes() == option)
}

/// Whether it matters to the linker where among the files this argument stands.
pub fn is_positional(argument: &[u8]) -> bool {
    let name = Tool::Linker.usual_spelling(argument.split(|&byte| byte == b'=').next().unwrap_or_default());
    name.starts_with(b"-") && POSITIONAL.split(' ').any(|option| Tool::Linker.usual_spelling(option.as_bytes()) == name)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_docs_list_every_option() {
        let page = include_str!("../../docs/flags.md");
        let listed: Vec<&str> = page.split(|letter: char| letter.is_whitespace() || letter == '`').collect();
        let single = WRAPPERS.iter().chain(&LIST_WRAPPERS).chain(&STARTS).map(|(option, _)| *option);
        let lists = TABLES.iter().map(|(options, ..)| *options).chain([JOINED, POSITIONAL]);
        let all = lists.flat_map(|options| options.split(' ')).chain(single);
        assert_eq!(all.filter(|option| !listed.contains(option)).collect::<Vec<_>>(), [""; 0]);
    }
}
