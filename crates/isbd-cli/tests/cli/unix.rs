//! Links, redirections, a full disk and signals.

use std::io::Write;
use std::os::unix::process::ExitStatusExt;
use std::process::Stdio;
use std::time::Duration;

use crate::{HILLS, WorkDir, catalogue};

#[test]
fn an_input_is_known_behind_links_and_redirections() {
    let dir = WorkDir::new().with("in.txt", HILLS);
    dir.shell("ln in.txt hard; ln -s in.txt soft").clean();
    for rest in
        ["in.txt -o hard", "in.txt -o soft", "soft -o in.txt", "-o in.txt < in.txt", "in.txt >> in.txt"]
    {
        dir.shell(&format!("isbd render {rest}")).ends(2, "is also an input");
    }
    assert_eq!(dir.read("in.txt"), HILLS);
}

#[test]
fn a_link_in_the_output_folder_does_not_lead_out_of_it() {
    let dir = WorkDir::new().with("elsewhere", "mine");
    dir.shell("mkdir out; ln -s ../elsewhere out/h1.txt").clean();
    dir.run("render --out-dir out", HILLS).ends(0, "1 file written");
    assert_eq!([dir.read("elsewhere"), dir.read("out/h1.txt")], ["mine", "The hills\n"]);
}

#[test]
fn an_output_keeps_its_link_and_its_permissions() {
    let dir = WorkDir::new().with("in.txt", HILLS).with("old", "");
    let script =
        "umask 022; chmod 640 old; ln -s old link; isbd render in.txt -o link; isbd render in.txt -o new";
    let listing = dir.shell(&format!("{script}; ls -l new old | cut -c 1-10")).clean();
    assert_eq!(listing, "-rw-r--r--\n-rw-r-----\n");
    assert_eq!(dir.read("old"), "The hills\n");
}

#[test]
fn a_named_pipe_and_a_redirected_stream_are_written_not_replaced() {
    let dir = WorkDir::new().with("in.txt", HILLS).with("log", "before\n");
    dir.shell("mkfifo pipe; cat pipe >> log & isbd render in.txt -o pipe; wait; test -p pipe").clean();
    dir.shell("isbd render in.txt -o log >> log").clean();
    assert_eq!(dir.read("log"), "before\nThe hills\nThe hills\n");
}

#[test]
fn a_full_disk_gives_a_message_and_leaves_no_half_file() {
    let long = format!("{HILLS}\n001 long\n245 00 $a{}\n", "word ".repeat(1500));
    let dir = WorkDir::new().with("in.txt", &long).with("out.txt", "old");
    // A limit on the size of files fails a write half way, as a full disk does.
    dir.shell("ulimit -f 2; isbd render in.txt -o out.txt")
        .ends(2, "cannot write out.txt")
        .ends(2, "make room");
    dir.shell("ulimit -f 2; isbd render in.txt --out-dir out").ends(2, "cannot write out/long.txt");
    assert_eq!(dir.read("out.txt"), "old");
    assert_eq!(dir.list("."), ["in.txt", "out", "out.txt"]);
    assert_eq!(dir.list("out"), ["h1.txt"]);
}

#[test]
fn an_interrupt_gives_a_message_and_leaves_no_half_file() {
    // A child heeds a signal that its parent catches, even where the tests run under nohup.
    signal_hook::flag::register(signal_hook::consts::SIGHUP, std::sync::Arc::default()).unwrap();
    let hangup = cfg!(target_os = "linux").then_some(("HUP", 1));
    for (name, number) in [("INT", 2), ("TERM", 15)].into_iter().chain(hangup) {
        let dir = WorkDir::new().with("out.txt", "old");
        let mut command = dir.command("render -o out.txt --report faults.jsonl");
        let mut child = command.stdin(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        // More than a pipe holds, so the run is under way; it then waits for the rest.
        let mut input = child.stdin.take().unwrap();
        input.write_all(catalogue(2000).as_bytes()).unwrap();
        assert_eq!(dir.list(".").len(), 3);

        dir.shell(&format!("kill -{name} {}", child.id())).clean();
        // Should the signal be missed, the end of the input lets the test fail instead of hang.
        std::thread::spawn(move || {
            std::thread::sleep(Duration::from_secs(60));
            drop(input);
        });
        let output = child.wait_with_output().unwrap();
        assert_eq!(output.status.signal(), Some(number));
        assert!(String::from_utf8_lossy(&output.stderr).contains("interrupted"));
        assert_eq!((dir.list("."), dir.read("out.txt")), (vec!["out.txt".to_owned()], "old".to_owned()));
    }
}

#[test]
fn a_run_under_nohup_outlives_a_hangup() {
    let dir = WorkDir::new().with("in.txt", &catalogue(2000));
    let start = "trap '' HUP; mkfifo pipe; \"$0\" render -o out.txt < pipe & run=$!";
    // More than a pipe holds, so the signal meets a run that is under way.
    dir.shell(&format!("{start}; (cat in.txt; kill -HUP $run; echo; cat in.txt) > pipe; wait $run")).clean();
    assert_eq!(dir.read("out.txt"), dir.run("render in.txt in.txt", "").clean());
}

#[test]
fn a_later_run_clears_away_the_part_of_a_killed_run_but_not_of_a_living_one() {
    let dir = WorkDir::new().with("in.txt", HILLS);
    let parts = || dir.list(".").into_iter().filter(|name| name.ends_with(".part")).collect::<Vec<_>>();
    let mut waiting = dir.command("render -o slow.txt").stdin(Stdio::piped()).spawn().unwrap();
    while parts().is_empty() {
        assert!(waiting.try_wait().unwrap().is_none());
        std::thread::sleep(Duration::from_millis(10));
    }
    dir.run("render in.txt -o out.txt", "").clean();
    // A run that lost its part between making and locking it has made another by now, or is about to.
    waiting.stdin.take().unwrap().write_all(HILLS.as_bytes()).unwrap();
    assert!(waiting.wait().unwrap().success());
    assert_eq!(dir.read("slow.txt"), "The hills\n");

    let mut killed = dir.command("render -o slow.txt").stdin(Stdio::piped()).spawn().unwrap();
    while parts().is_empty() {
        assert!(killed.try_wait().unwrap().is_none());
        std::thread::sleep(Duration::from_millis(10));
    }
    killed.kill().unwrap();
    killed.wait().unwrap();
    assert_eq!(parts().len(), 1);
    dir.run("render in.txt -o out.txt", "").clean();
    assert_eq!(dir.list("."), ["in.txt", "out.txt", "slow.txt"]);
}

#[test]
fn only_dead_parts_are_cleared_away() {
    let kept = [".isbd-inputs.part", ".isbd-my-notes.part", "mine.part"];
    let dir =
        kept.iter().fold(WorkDir::new(), |dir, name| dir.with(name, HILLS)).with(".isbd-Ab12Cd.part", "");
    dir.run("render .isbd-inputs.part --out-dir .", "").ends(0, "1 file written");
    assert_eq!(dir.list("."), [kept[0], kept[1], "h1.txt", kept[2]]);
}

#[cfg(target_os = "linux")]
#[test]
fn sorted_cards_fit_a_small_address_space_however_many_threads_are_asked_for() {
    let dir = WorkDir::new()
        .with("in.txt", &catalogue(160).replace("500 ##", "852 ## $hA 1\n650 #0 $aRivers.\n500 ##"));
    dir.shell("ulimit -v 250000; isbd cards in.txt --set full --sort heading -j 16 -o cards.pdf").clean();
    assert_eq!(dir.list("."), ["cards.pdf", "in.txt"]);
}
