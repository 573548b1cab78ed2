//! Where `HEAD` points in a repository that keeps its references in reftables.

use anyhow::{Context, Result, ensure};
use bstr::ByteSlice;

use crate::system::directory::is_regular_file;
use crate::system::paths::inside;
use crate::words::{as_path, shown};

/// What a table says of `HEAD`.
enum Head {
    /// It is as the older tables have it.
    Unchanged,
    Detached,
    Symbolic(Vec<u8>),
}

/// The full name of the branch, by the tables in `directory`.
pub fn checked_out_branch(directory: &[u8]) -> Result<Option<Vec<u8>>> {
    let read = |name: &[u8]| {
        let file = inside(directory, name);
        ensure!(is_regular_file(&file), "{} is missing", shown(&file));
        std::fs::read(as_path(&file)).with_context(|| format!("cannot read {}", shown(&file)))
    };
    for name in read(b"tables.list")?.rsplit_str("\n").filter(|name| !name.is_empty()) {
        let unknown = || format!("{} is damaged, or of an unknown version", shown(&inside(directory, name)));
        match head_in(&read(name)?).with_context(unknown)? {
            Head::Unchanged => {}
            Head::Detached => break,
            Head::Symbolic(branch) => return Ok(Some(branch)),
        }
    }
    Ok(None)
}

/// A table starts with the blocks of references, sorted by name. Each name leaves out what it shares with the one before.
fn head_in(table: &[u8]) -> Option<Head> {
    let (header_length, hash_length) = match table.strip_prefix(b"REFT")?.first()? {
        1 => (24, 20),
        2 => (28, if table.get(24..28)? == b"s256" { 32 } else { 20 }),
        _ => return None,
    };
    // The first block includes the file's header.
    let (mut block_start, mut start, mut name) = (0, header_length, Vec::new());
    while *table.get(start)? == b'r' {
        let end = block_start + big_endian(table.get(start + 1..start + 4)?);
        let (block, restart_count) = table.get(start + 4..end)?.split_last_chunk::<2>()?;
        let mut records = &block[..block.len().checked_sub(3 * big_endian(restart_count))?];
        while !records.is_empty() {
            name.truncate(take_number(&mut records)?);
            let length_and_kind = take_number(&mut records)?;
            name.extend_from_slice(records.split_off(..length_and_kind >> 3)?);
            let _update_index = take_number(&mut records)?;
            let (kind, is_symbolic) = (length_and_kind & 7, length_and_kind & 7 == 3);
            // The other kinds have that many hashes.
            let length = if is_symbolic { take_number(&mut records)? } else { kind * hash_length };
            let value = records.split_off(..length)?;
            if name == b"HEAD" {
                return Some(if is_symbolic { Head::Symbolic(value.to_vec()) } else { Head::Detached });
            }
        }
        if name[..] > b"HEAD"[..] {
            break;
        }
        start = end + table[end..].iter().take_while(|&&padding| padding == 0).count();
        block_start = start;
    }
    Some(Head::Unchanged)
}

fn big_endian(bytes: &[u8]) -> usize {
    bytes.iter().fold(0, |number, &byte| number << 8 | usize::from(byte))
}

/// Seven bits a byte. A high bit says that more follow, and adds one.
fn take_number(rest: &mut &[u8]) -> Option<usize> {
    let mut number = 0_usize;
    loop {
        let byte = *rest.split_off_first()?;
        number |= usize::from(byte & 0x7f);
        if byte < 0x80 {
            return Some(number);
        }
        number = number.checked_add(1)?.checked_mul(0x80)?;
    }
}
