//! Which process made a file, and whether it can still be running.

use std::fmt;
use std::hash::Hasher;
use std::os::unix::ffi::OsStrExt;
use std::sync::LazyLock;

use rustix::process::{Pid, test_kill_process};

/// A process, told from all others on all hosts. Its text is fit for a file's name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Owner {
    host: u64,
    boot: u64,
    /// Containers on one host number their processes apart.
    namespace: u64,
    pid: u64,
    /// Numbers of processes are used again. Zero where the system does not tell.
    started: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Life {
    Alive,
    Dead,
    /// It ran where this process cannot look.
    Unknown,
}

/// A hash that is the same in every build.
pub fn digest(bytes: &[u8]) -> u64 {
    let mut hasher = siphasher::sip::SipHasher13::new();
    hasher.write(bytes);
    hasher.finish() >> 16
}

/// The state of a process and the time of its start, from Linux's `/proc`.
fn status_of(process: impl fmt::Display) -> Option<(String, u64)> {
    let line = std::fs::read_to_string(format!("/proc/{process}/stat")).ok()?;
    // The program's name is in brackets and may hold anything.
    let fields: Vec<_> = line.rsplit_once(')')?.1.split_whitespace().collect();
    Some((fields.first()?.to_string(), fields.get(19)?.parse().ok()?))
}

impl Owner {
    pub fn this_process() -> Self {
        static OWN: LazyLock<Owner> = LazyLock::new(|| {
            let read = |path| std::fs::read(path).unwrap_or_default();
            let host = [
                rustix::system::uname().nodename().to_bytes(),
                &read("/etc/machine-id"),
            ]
            .concat();
            let namespace = std::fs::read_link("/proc/self/ns/pid").unwrap_or_default();
            Owner {
                host: digest(&host),
                boot: digest(&read("/proc/sys/kernel/random/boot_id")),
                namespace: digest(namespace.as_os_str().as_bytes()),
                pid: std::process::id().into(),
                started: status_of("self").map_or(0, |status| status.1),
            }
        });
        *OWN
    }

    pub fn parse(text: &str) -> Option<Self> {
        let numbers = text
            .split('_')
            .map(|number| u64::from_str_radix(number, 16).ok());
        let [host, boot, namespace, pid, started] =
            numbers.collect::<Option<Vec<_>>>()?.try_into().ok()?;
        Some(Self {
            host,
            boot,
            namespace,
            pid,
            started,
        })
    }

    pub fn life(self) -> Life {
        let own = Self::this_process();
        if self.host != own.host {
            return Life::Unknown;
        }
        if self.boot != own.boot {
            return Life::Dead;
        }
        let pid = i32::try_from(self.pid).ok().and_then(Pid::from_raw);
        let Some(pid) = pid.filter(|_| self.namespace == own.namespace) else {
            return Life::Unknown;
        };
        let is_gone = test_kill_process(pid) == Err(rustix::io::Errno::SRCH);
        let is_another = |(state, started): (String, u64)| state == "Z" || started != self.started;
        if is_gone || status_of(self.pid).is_some_and(is_another) {
            Life::Dead
        } else {
            Life::Alive
        }
    }
}

impl fmt::Display for Owner {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            host,
            boot,
            namespace,
            pid,
            started,
        } = self;
        write!(f, "{host:x}_{boot:x}_{namespace:x}_{pid:x}_{started:x}")
    }
}

#[cfg(test)]
impl Owner {
    pub fn on_another_host() -> Self {
        Self {
            host: 1,
            ..Self::this_process()
        }
    }

    pub fn dead() -> Self {
        let mut child = std::process::Command::new("true").spawn().unwrap();
        child.wait().unwrap();
        Self {
            pid: child.id().into(),
            ..Self::this_process()
        }
    }
}
