//! What running a solver needs of the operating system. A command is refused on all but Unix.

#[cfg(not(unix))]
pub(super) use elsewhere::*;
#[cfg(unix)]
pub(super) use unix::*;

#[cfg(unix)]
mod unix {
    use std::os::unix::process::CommandExt;
    use std::path::Path;
    use std::process::{Child, Command};

    use rustix::fs::{Access, access};
    use rustix::process::{Pid, Signal, kill_process_group};

    pub fn is_executable(file: &Path) -> bool {
        access(file, Access::EXEC_OK).is_ok()
    }

    pub fn in_own_group(command: &mut Command) -> &mut Command {
        command.process_group(0)
    }

    pub fn kill_group(leader: &Child) {
        _ = kill_process_group(Pid::from_child(leader), Signal::KILL);
    }
}

#[cfg(not(unix))]
mod elsewhere {
    use std::path::Path;
    use std::process::{Child, Command};

    pub fn is_executable(_: &Path) -> bool {
        false
    }

    pub fn in_own_group(command: &mut Command) -> &mut Command {
        command
    }

    pub fn kill_group(_: &Child) {}
}
