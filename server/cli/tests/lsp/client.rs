//! A client that fails the test on a message that nobody read.

use std::collections::VecDeque;
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdin, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use nerode_base::{Edit, FileId, Position};
use serde_json::{Value, json};

pub(crate) const URI: &str = "file:///course/a.auto";
/// Only a hang lasts this long.
const PATIENCE: Duration = Duration::from_secs(120);

pub(crate) struct Client {
    server: Child,
    input: Option<ChildStdin>,
    output: Receiver<Value>,
    unread: VecDeque<Value>,
    last_id: i64,
    pub(crate) capabilities: Value,
}

impl Client {
    pub(crate) fn spawn(arguments: &[&str]) -> Client {
        let mut command = Command::new(env!("CARGO_BIN_EXE_nerode"));
        command.arg("lsp").args(arguments).env("LC_ALL", "en_US.UTF-8").env_remove("LANGUAGE");
        let mut server = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let mut stdout = BufReader::new(server.stdout.take().unwrap());
        let (sender, output) = mpsc::channel();
        thread::spawn(move || {
            std::iter::from_fn(|| read_frame(&mut stdout)).try_for_each(|m| sender.send(m))
        });
        let input = server.stdin.take();
        Client {
            server,
            input,
            output,
            unread: VecDeque::new(),
            last_id: 0,
            capabilities: Value::Null,
        }
    }

    pub(crate) fn new(capabilities: Value) -> Client {
        Client::spawn(&[]).initialized(json!({ "capabilities": capabilities }))
    }

    /// With `text` open as [`URI`], and its diagnostics read.
    pub(crate) fn editing(capabilities: Value, text: &str) -> Client {
        let mut client = Client::new(capabilities);
        client.open(text);
        client.diagnostics();
        client
    }

    pub(crate) fn initialized(mut self, params: Value) -> Client {
        self.capabilities = self.ask("initialize", params)["capabilities"].take();
        self.notify("initialized", json!({}));
        self
    }

    pub(crate) fn write(&mut self, bytes: &[u8]) {
        self.input.as_mut().unwrap().write_all(bytes).unwrap();
    }

    pub(crate) fn frame(&mut self, body: &[u8]) {
        self.write(&[format!("Content-Length: {}\r\n\r\n", body.len()).as_bytes(), body].concat());
    }

    pub(crate) fn notify(&mut self, method: &str, params: Value) {
        self.send(json!({ "method": method, "params": params }));
    }

    /// Gives the request's id.
    pub(crate) fn start(&mut self, method: &str, params: Value) -> i64 {
        self.last_id += 1;
        self.send(json!({ "id": self.last_id, "method": method, "params": params }));
        self.last_id
    }

    #[track_caller]
    pub(crate) fn response(&mut self, id: impl Into<Value>) -> Result<Value, Value> {
        let id = id.into();
        let mut message = self.take(|message| message["id"] == id && message["method"].is_null());
        message.get_mut("result").map(Value::take).ok_or_else(|| message["error"].take())
    }

    #[track_caller]
    pub(crate) fn ask(&mut self, method: &str, params: Value) -> Value {
        let id = self.start(method, params);
        self.response(id).unwrap()
    }

    #[track_caller]
    pub(crate) fn error(&mut self, method: &str, params: Value) -> Value {
        let id = self.start(method, params);
        self.response(id).unwrap_err()
    }

    /// The parameters of the server's next message of that method. A request gets `result`.
    #[track_caller]
    pub(crate) fn answer(&mut self, method: &str, result: impl FnOnce(&Value) -> Value) -> Value {
        let mut message = self.take(|message| message["method"] == method);
        if let Some(id) = message.get("id") {
            self.send(json!({ "id": id, "result": result(&message["params"]) }));
        }
        message["params"].take()
    }

    #[track_caller]
    pub(crate) fn receive(&mut self, method: &str) -> Value {
        self.answer(method, |_| Value::Null)
    }

    pub(crate) fn open(&mut self, text: &str) {
        self.open_as(URI, text);
    }

    pub(crate) fn open_as(&mut self, uri: &str, text: &str) {
        let item = json!({ "uri": uri, "languageId": "nerode", "version": 1, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": item }));
    }

    /// A null range replaces the whole text.
    pub(crate) fn edit(&mut self, version: i64, range: Value, text: &str) {
        let change = if range.is_null() {
            json!({ "text": text })
        } else {
            json!({ "range": range, "text": text })
        };
        let document = json!({ "uri": URI, "version": version });
        self.notify(
            "textDocument/didChange",
            json!({ "textDocument": document, "contentChanges": [change] }),
        );
    }

    #[track_caller]
    pub(crate) fn diagnostics(&mut self) -> Value {
        self.receive("textDocument/publishDiagnostics")
    }

    #[track_caller]
    pub(crate) fn hover(&mut self, line: u32, character: u32) -> String {
        let hover = self.ask("textDocument/hover", at(line, character));
        hover["contents"]["value"].as_str().unwrap().to_owned()
    }

    pub(crate) fn close_input(&mut self) {
        self.input = None;
    }

    /// Waits for the server to end by itself.
    #[track_caller]
    pub(crate) fn exit_code(&mut self) -> Option<i32> {
        loop {
            match self.output.recv_timeout(PATIENCE) {
                Ok(message) => self.unread.push_back(message),
                Err(RecvTimeoutError::Timeout) => panic!("the server does not exit"),
                Err(RecvTimeoutError::Disconnected) => break,
            }
        }
        assert!(self.unread.is_empty(), "nobody read {:?}", self.unread);
        self.server.wait().unwrap().code()
    }

    fn send(&mut self, mut message: Value) {
        message["jsonrpc"] = "2.0".into();
        self.frame(message.to_string().as_bytes());
    }

    #[track_caller]
    fn take(&mut self, is_wanted: impl Fn(&Value) -> bool) -> Value {
        loop {
            if let Some(index) = self.unread.iter().position(&is_wanted) {
                return self.unread.remove(index).unwrap();
            }
            match self.output.recv_timeout(PATIENCE) {
                Ok(message) => self.unread.push_back(message),
                Err(error) => panic!("{error}; unread: {:?}", self.unread),
            }
        }
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        if thread::panicking() {
            _ = self.server.kill();
        } else if self.server.try_wait().unwrap().is_none() {
            assert_eq!(self.ask("shutdown", Value::Null), Value::Null);
            self.notify("exit", Value::Null);
            assert_eq!(self.exit_code(), Some(0));
        }
    }
}

fn read_frame(output: &mut impl BufRead) -> Option<Value> {
    let header = output.lines().next()?.unwrap();
    let length: u64 = header.strip_prefix("Content-Length: ").unwrap().parse().unwrap();
    assert_eq!(output.lines().next().unwrap().unwrap(), "");
    Some(serde_json::from_reader(output.take(length)).unwrap())
}

/// [`URI`], with these other keys.
pub(crate) fn document(mut keys: Value) -> Value {
    keys["textDocument"] = json!({ "uri": URI });
    keys
}

pub(crate) fn at(line: u32, character: u32) -> Value {
    document(json!({ "position": { "line": line, "character": character } }))
}

pub(crate) fn span(line: u32, start: u32, end: u32) -> Value {
    json!({ "start": { "line": line, "character": start }, "end": { "line": line, "character": end } })
}

/// The string under `pointer` in each item of a list.
pub(crate) fn each<'a>(list: &'a Value, pointer: &str) -> Vec<&'a str> {
    let string = |item: &'a Value| item.pointer(pointer).and_then(Value::as_str).unwrap_or("");
    list.as_array().unwrap().iter().map(string).collect()
}

pub(crate) fn codes(published: &Value) -> Vec<&str> {
    each(&published["diagnostics"], "/code")
}

/// For a text in which columns are bytes.
pub(crate) fn apply(edits: &Value, text: &str) -> String {
    let number = |value: &Value| value.as_u64().unwrap() as u32;
    let position =
        |at: &Value| Position { line: number(&at["line"]), byte: number(&at["character"]) };
    let read = |edit: &Value| Edit {
        file: FileId::default(),
        range: position(&edit["range"]["start"])..position(&edit["range"]["end"]),
        text: edit["newText"].as_str().unwrap().to_owned(),
    };
    Edit::apply(&edits.as_array().unwrap().iter().map(read).collect::<Vec<_>>(), text)
}
