//! Runs a program that is not trusted to end, to read its input, or to keep its output short.

use std::io::{self, Read, Write};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::mpsc;
use std::time::Duration;

use planish_budget::Budget;

use crate::Answer;

/// The most output that a prover may write.
const MOST_BYTES: usize = 32 << 20;
/// How often the budget is polled.
const POLL: Duration = Duration::from_millis(5);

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
pub(crate) fn run(command: Command, input: String, budget: &Budget) -> Result<(ExitStatus, String), Answer> {
    let broken = |error: io::Error| Answer::Broken(format!("it could not be run: {error}"));
    budget.check()?;
    let (mut group, receiver) = start(command, input).map_err(broken)?;
    let (mut output, mut status) = (None, None);
    loop {
        budget.check()?;
        match output {
            None => output = receiver.recv_timeout(POLL).ok(),
            Some(_) => std::thread::sleep(POLL / 5),
        }
        if output.as_ref().is_some_and(|output| output.len() > MOST_BYTES) {
            return Err(Answer::Broken(format!("it wrote more than {} MB", MOST_BYTES >> 20)));
        }
        if status.is_none() {
            status = group.0.try_wait().map_err(broken)?;
            // What it left running would keep the pipe open.
            status.inspect(|_| group.kill());
        }
        if let (Some(status), Some(output)) = (status, &output) {
            return Ok((status, String::from_utf8_lossy(output).into_owned()));
        }
    }
}

/// The threads that serve the pipes end when the group does. Nothing waits for them.
fn start(mut command: Command, input: String) -> io::Result<(Group, mpsc::Receiver<Vec<u8>>)> {
    let (reader, writer) = io::pipe()?;
    command.stdin(Stdio::piped()).stdout(writer.try_clone()?).stderr(writer);
    #[cfg(unix)]
    std::os::unix::process::CommandExt::process_group(&mut command, 0);
    let mut group = Group(command.spawn()?);
    let (stdin, (sender, receiver)) = (group.0.stdin.take(), mpsc::channel());
    std::thread::Builder::new().spawn(move || stdin.map(|mut stdin| stdin.write_all(input.as_bytes())))?;
    std::thread::Builder::new().spawn(move || {
        let mut output = Vec::new();
        _ = reader.take(MOST_BYTES as u64 + 1).read_to_end(&mut output);
        sender.send(output)
    })?;
    Ok((group, receiver))
}
