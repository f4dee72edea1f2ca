//! Runs a program that is not trusted to end, to read its input, or to keep its output short.

use std::io::{self, Read, Write};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use planish_budget::{Budget, Stop};

/// The most output that a prover may write.
const MOST_BYTES: usize = 32 << 20;
/// How often the budget is polled.
const POLL: Duration = Duration::from_millis(5);

/// Why a program gave no complete output.
#[derive(Debug)]
pub(crate) enum Interruption {
    Stopped(Stop),
    Broken(String),
}

/// A child that is ended, with all that it started, when this is dropped.
struct Group(Child);

impl Group {
    fn kill(&mut self) {
        #[cfg(unix)]
        let _ = rustix::process::kill_process_group(
            rustix::process::Pid::from_child(&self.0),
            rustix::process::Signal::KILL,
        );
        _ = self.0.kill();
    }
}

impl Drop for Group {
    fn drop(&mut self) {
        self.kill();
        _ = self.0.wait();
    }
}

/// Feeds `input` to `command`, and gives how it ended and what it wrote to both its outputs.
pub(crate) fn run(command: Command, input: String, budget: &Budget) -> Result<(ExitStatus, String), Interruption> {
    let broken = |error: io::Error| Interruption::Broken(format!("it could not be run: {error}"));
    budget.check().map_err(Interruption::Stopped)?;
    let (mut group, chunks) = start(command, input).map_err(broken)?;
    let (mut output, mut status, mut is_closed) = (Vec::new(), None, false);
    loop {
        budget.check().map_err(Interruption::Stopped)?;
        match chunks.recv_timeout(POLL) {
            Ok(chunk) => output.extend(chunk),
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) if is_closed => std::thread::sleep(POLL / 5),
            Err(RecvTimeoutError::Disconnected) => is_closed = true,
        }
        if output.len() > MOST_BYTES {
            return Err(Interruption::Broken(format!("it wrote more than {} MB", MOST_BYTES >> 20)));
        }
        if status.is_none() {
            status = group.0.try_wait().map_err(broken)?;
            // What it left running would keep the pipe open.
            status.inspect(|_| group.kill());
        }
        if let (Some(status), true) = (status, is_closed) {
            return Ok((status, String::from_utf8_lossy(&output).into_owned()));
        }
    }
}

/// The threads that serve the pipes end when the group does. Nothing waits for them.
fn start(mut command: Command, input: String) -> io::Result<(Group, mpsc::Receiver<Vec<u8>>)> {
    let (mut reader, writer) = io::pipe()?;
    command.stdin(Stdio::piped()).stdout(writer.try_clone()?).stderr(writer);
    #[cfg(unix)]
    std::os::unix::process::CommandExt::process_group(&mut command, 0);
    let mut group = Group(command.spawn()?);
    let (stdin, (sender, chunks)) = (group.0.stdin.take(), mpsc::sync_channel(16));
    std::thread::Builder::new().spawn(move || stdin.map(|mut stdin| stdin.write_all(input.as_bytes())))?;
    std::thread::Builder::new().spawn(move || {
        let mut buffer = vec![0; 1 << 16];
        while let Ok(count @ 1..) = reader.read(&mut buffer)
            && sender.send(buffer[..count].to_vec()).is_ok()
        {}
    })?;
    Ok((group, chunks))
}
