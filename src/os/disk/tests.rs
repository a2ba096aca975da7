use std::fs::{self, Permissions};
use std::io::{self, Write};
use std::os::unix::fs::{MetadataExt, PermissionsExt, symlink};
use std::path::Path;

use super::{Life, Owner, Staged, Turn, cause};

fn replace(path: &Path, contents: &str) -> io::Result<()> {
    let mut staged = Staged::new(path)?;
    staged.write_all(contents.as_bytes())?;
    staged.commit()
}

#[test]
fn links_and_permissions_survive() {
    let folder = tempfile::tempdir().unwrap();
    let (link, file) = (folder.path().join("link"), folder.path().join("file"));
    symlink("file", &link).unwrap();
    replace(&link, "old").unwrap();
    fs::set_permissions(&file, Permissions::from_mode(0o640)).unwrap();
    replace(&link, "new").unwrap();
    assert!(link.is_symlink());
    assert_eq!(
        (
            fs::read(&file).unwrap(),
            fs::metadata(&file).unwrap().mode() & 0o777
        ),
        (b"new".into(), 0o640)
    );

    fs::set_permissions(&file, Permissions::from_mode(0o444)).unwrap();
    assert_eq!(
        cause(&replace(&link, "").unwrap_err()),
        "the file is read-only"
    );
    assert_eq!(
        cause(&replace(folder.path(), "").unwrap_err()),
        "it is not an ordinary file"
    );
    assert_eq!(
        cause(&replace(&folder.path().join("no/file"), "").unwrap_err()),
        "no such file or directory"
    );
}

#[test]
fn a_hard_link_sees_the_new_contents_and_no_spare_is_left() {
    let folder = tempfile::tempdir().unwrap();
    let (one, other) = (folder.path().join("one"), folder.path().join("other"));
    replace(&one, "a longer old text").unwrap();
    fs::hard_link(&one, &other).unwrap();
    replace(&one, "new").unwrap();
    assert_eq!(fs::read_to_string(other).unwrap(), "new");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
}

#[cfg(target_os = "linux")]
#[test]
fn an_access_list_is_kept_and_the_folders_default_is_not_added() {
    use rustix::fs::{XattrFlags, getxattr, setxattr};
    const ACCESS: &str = "system.posix_acl_access";
    // Version 2, then tag, rights and id: the owner rw, user 4242 r, the group nothing, the mask r, others nothing.
    let entries = [
        (1_u16, 6_u16, u32::MAX),
        (2, 4, 4242),
        (4, 0, u32::MAX),
        (0x10, 4, u32::MAX),
        (0x20, 0, u32::MAX),
    ];
    let entries = entries.map(|(tag, rights, id)| {
        [
            &tag.to_le_bytes()[..],
            &rights.to_le_bytes(),
            &id.to_le_bytes(),
        ]
        .concat()
    });
    let list = [2_u32.to_le_bytes().to_vec(), entries.concat()].concat();

    let folder = tempfile::tempdir().unwrap();
    let (listed, plain) = (folder.path().join("listed"), folder.path().join("plain"));
    [&listed, &plain]
        .iter()
        .for_each(|file| replace(file, "old").unwrap());
    if setxattr(&listed, ACCESS, &list, XattrFlags::empty()).is_err() {
        return eprintln!("skipped: this file system has no access lists");
    }
    setxattr(
        folder.path(),
        "system.posix_acl_default",
        &list,
        XattrFlags::empty(),
    )
    .unwrap();
    [&listed, &plain]
        .iter()
        .for_each(|file| replace(file, "new").unwrap());
    let mut found = vec![0; list.len()];
    assert!(getxattr(&plain, ACCESS, &mut found[..]).is_err());
    getxattr(&listed, ACCESS, &mut found[..]).unwrap();
    assert_eq!(found, list);
}

#[test]
fn only_what_a_certainly_dead_writer_left_is_removed() {
    let folder = tempfile::tempdir().unwrap();
    let owners = [
        Owner::dead(),
        Owner::on_another_host(),
        Owner::this_process(),
    ];
    assert_eq!(
        owners.map(Owner::life),
        [Life::Dead, Life::Unknown, Life::Alive]
    );
    let parts = owners.map(|owner| folder.path().join(format!(".frex-{owner}-abc.part")));
    let nameless = folder.path().join(".frex-abc.part");
    parts
        .iter()
        .chain([&nameless])
        .for_each(|part| fs::write(part, "half").unwrap());
    replace(&folder.path().join("file"), "whole").unwrap();
    assert_eq!(parts.map(|part| part.exists()), [false, true, true]);
    assert!(nameless.exists());
}

#[test]
fn a_turn_excludes_others_until_it_ends_or_its_owner_dies() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("file");
    let asked = std::cell::Cell::new(0);
    let try_briefly = || {
        asked.set(0);
        Turn::wait_for(&file, || {
            if asked.replace(asked.get() + 1) < 3 {
                Ok(())
            } else {
                Err(io::Error::other("gave up"))
            }
        })
    };
    let turn = try_briefly().unwrap();
    assert!(try_briefly().is_err());
    let link = fs::read_dir(folder.path())
        .unwrap()
        .next()
        .unwrap()
        .unwrap()
        .path();
    drop(turn);

    symlink(Owner::on_another_host().to_string(), &link).unwrap();
    assert!(try_briefly().is_err());
    fs::remove_file(&link).unwrap();
    symlink(Owner::dead().to_string(), &link).unwrap();
    assert!(try_briefly().is_ok());
}
