//! The signals that end frex's work, in the explorer and in a batch run alike.

use libc::c_int;
use signal_hook::consts::{SIGHUP, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2, SIGXCPU, SIGXFSZ};

/// Each means "save and stop". Schedulers warn with the last three. A job under `nohup` outlives its terminal.
pub fn ending() -> impl Iterator<Item = c_int> {
    let hang_up = (action_of(SIGHUP).sa_sigaction != libc::SIG_IGN).then_some(SIGHUP);
    hang_up
        .into_iter()
        .chain([SIGTERM, SIGQUIT, SIGXCPU, SIGUSR1, SIGUSR2])
}

/// Makes passing a limit on file size an error like a full disk, and not the end of the process.
pub fn survive_size_limit() {
    _ = signal_hook::flag::register(SIGXFSZ, Default::default());
}

fn action_of(signal: c_int) -> libc::sigaction {
    // SAFETY: all zeros is a valid `sigaction`, and with a null new action the call only reads the old one.
    unsafe {
        let mut action = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &mut action);
        action
    }
}

/// Runs `work` while the signal has the effect that it has on any program.
pub fn with_default_action<T>(signal: c_int, work: impl FnOnce() -> T) -> T {
    let ours = action_of(signal);
    // SAFETY: the default action runs none of our code, and the action put back is the one that was there.
    unsafe {
        libc::signal(signal, libc::SIG_DFL);
        let outcome = work();
        libc::sigaction(signal, &ours, std::ptr::null_mut());
        outcome
    }
}
