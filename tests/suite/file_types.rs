//! `existing --type` and `missing`.

use crate::sandbox::Sandbox;

fn tree() -> Sandbox {
    let sandbox = Sandbox::new(&["a file", "dir/", "tool", "to-tool -> tool", "to-dir -> dir", "dangling -> nowhere"]);
    sandbox.prints("chmod +x tool; mkfifo fifo", "");
    sandbox
}

#[test]
fn each_type_selects_its_files_and_a_symlink_is_only_a_symlink() {
    let sandbox = tree();
    for (option, names) in [
        ("--type f", "a file,tool"),
        ("-t d", "dir"),
        ("--type=l", "dangling,to-dir,to-tool"),
        ("-tx", "tool"),
        ("-t x,d", "dir,tool"),
    ] {
        sandbox
            .prints(&format!("{{ ls; echo gone; }} | mkfn pipe existing {option} --out=sep=,"), &format!("{names}\n"));
    }
}

#[test]
fn a_type_that_there_is_not_is_an_error() {
    for types in ["file", "fd", "f,", "''"] {
        tree().fails(&format!("mkfn pipe existing --type {types}"), "takes f, d, l or x, or several with commas");
    }
}

#[test]
fn outside_a_step_the_option_is_data() {
    let sandbox = Sandbox::new(&["--type", "-t", "a,f", "d/"]);
    sandbox.prints(
        "mkfn existing --type f d; mkfn existing -t d; mkfn expand '$(existing d a,f)'",
        "--type d\n-t d\nd a,f\n",
    );
}

#[test]
fn missing_gives_what_existing_drops() {
    tree()
        .prints(r"printf '%s\n' gone 'a file' dangling tool/below fifo dir/ | mkfn pipe missing", "gone\ntool/below\n");
}
