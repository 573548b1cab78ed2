//! The options of GCC, Clang and their linkers that take separate arguments. docs/input-output.md lists them.

/// Joined to their argument without a space.
pub const JOINED: &str = "-I -L -l -D -U";

/// Each passes its argument on to another tool, where that may be an option with an argument of its own.
pub const WRAPPERS: &str = "-Xlinker -Xclang -Xpreprocessor -Xassembler";

pub const OF_COMPILER: &str = "-A -B -F -G -MF -MJ -MQ -MT -T -Tbss -Tdata -Ttext -e -o -u -x -z \
    --param --sysroot --specs -specs --config --include --imacros --output --language --entry --for-linker \
    --force-link --include-directory --library-directory --define-macro --undefine-macro --prefix \
    --system-header-prefix --no-system-header-prefix --serialize-diagnostics \
    -aux-info -dumpbase -dumpbase-ext -dumpdir -wrapper -idirafter -iframework -iframeworkwithsysroot -imacros \
    -imultilib -include -include-pch -iprefix -iquote -isysroot -isystem -isystem-after -cxx-isystem \
    -stdlib++-isystem -ivfsoverlay -iwithprefix -iwithprefixbefore -iwithsysroot \
    -target -darwin-target-variant -resource-dir -working-directory -dependency-file -dependency-dot \
    -module-dependency-dir -fmodules-user-build-path -fdebug-compilation-dir -serialize-diagnostics \
    -mllvm -mmlir -meabi -mthread-model -Xanalyzer -Xcuda-fatbinary -Xcuda-ptxas -Xopenmp-target -Xoffload-linker \
    -arch";

/// Both the compiler and the linker take these.
pub const OF_BOTH: &str = "-rpath -framework -weak_framework -lazy_framework -reexport_framework -weak_library \
    -lazy_library -install_name -dylinker_install_name -compatibility_version -current_version -allowable_client \
    -bundle_loader -client_name -dylib_file -exported_symbols_list -unexported_symbols_list -filelist -force_load \
    -image_base -init -multiply_defined -pagezero_size -read_only_relocs -seg1addr -sub_library -sub_umbrella \
    -umbrella -undefined";

pub const OF_LINKER: &str = "-L -l -R -T -e -h -m -o -u -y -z -Map -Tbss -Tdata -Ttext -arch -fini -map -mllvm \
    -order_file -plugin -rpath-link -soname -syslibroot -exported_symbol -needed_framework -version-script -wrap \
    --defsym --dynamic-linker --dynamic-list --entry --exclude-libs --out-implib --require-defined --rpath \
    --rpath-link --script --soname --undefined --version-script --wrap";

/// Options of Clang's compiler proper, after `-Xclang`.
pub const OF_CLANG: &str = "-load -plugin -add-plugin -target-feature -target-cpu";

pub const WITH_TWO: &str = "-segaddr -sectobjectsymbols";
pub const WITH_THREE: &str = "-sectalign -sectcreate -sectorder -segcreate -segprot -platform_version";
