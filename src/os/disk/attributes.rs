//! Giving a new file all that says who may use an old one.

use std::fs::File;
use std::io;
use std::os::unix::fs::{MetadataExt, fchown};

/// After an error the new file is no stand-in for the old.
pub fn copy(old: &File, new: &File) -> io::Result<()> {
    let (theirs, ours) = (old.metadata()?, new.metadata()?);
    if (theirs.uid(), theirs.gid()) != (ours.uid(), ours.gid()) {
        fchown(new, Some(theirs.uid()), Some(theirs.gid()))?;
    }
    copy_extended(old, new)?;
    if new.metadata()?.mode() != theirs.mode() {
        new.set_permissions(theirs.permissions())?;
    }
    Ok(())
}

/// Linux keeps access control lists, POSIX's and NFS's, among the extended attributes named `system.*`.
#[cfg(target_os = "linux")]
fn copy_extended(old: &File, new: &File) -> io::Result<()> {
    use rustix::fs::{XattrFlags, fgetxattr, flistxattr, fremovexattr, fsetxattr};
    use rustix::io::Errno;

    /// The kernel's bound on a value, and on the list of names.
    const LARGEST: usize = 1 << 16;
    // The new file may have inherited a list from its folder.
    match fremovexattr(new, "system.posix_acl_access") {
        Ok(()) | Err(Errno::NODATA | Errno::NOTSUP) => {}
        Err(error) => return Err(error.into()),
    }
    let (mut names, mut value) = (vec![0; LARGEST], vec![0; LARGEST]);
    let length = match flistxattr(old, &mut names[..]) {
        Err(Errno::NOTSUP) => 0,
        length => length?,
    };
    for name in names[..length]
        .split(|&byte| byte == 0)
        .filter(|name| !name.is_empty())
    {
        let length = fgetxattr(old, name, &mut value[..]);
        let copied =
            length.and_then(|length| fsetxattr(new, name, &value[..length], XattrFlags::empty()));
        if name.starts_with(b"system.") {
            copied?;
        }
    }
    Ok(())
}

/// Other systems keep such lists out of reach of this code, so only the old file itself has them.
#[cfg(not(target_os = "linux"))]
fn copy_extended(_: &File, _: &File) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}
