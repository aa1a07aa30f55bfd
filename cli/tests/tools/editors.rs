//! `lsp` in real editors, with the settings of `docs/editor.md`.

use crate::shell;
use crate::support::{Ran, Tree, assert_has, blocks, repository, required};

const PAGE: &str = "# Wheel

The state of one wheel.

## Fields

```msg
float32 speed
flaot32 load
```

- `speed`: At the rim [m/s].
";

/// Runs a script in a package, with the editors on `PATH` and a home of their own.
fn in_package(tree: &Tree, script: &str) -> Ran {
    tree.write(
        "rover/package.xml",
        "<package><name>rover</name><export><msg2idl prose=\"true\"/></export></package>",
    );
    tree.write("rover/msg/Car.msg", "Wheel wheel\nu8 gear\n");
    tree.write("rover/msg/Wheel.msg.md", PAGE);
    let editors = required("MSG2IDL_EDITORS");
    let variables = format!(
        "export HOME=$PWD XDG_CONFIG_HOME=$PWD/config XDG_DATA_HOME=$PWD/data PATH={editors:?}/bin:$PATH"
    );
    shell(tree, &format!("{variables}; cd rover\n{script}"))
}

#[test]
#[ignore = "needs MSG2IDL_EDITORS, a prefix with nvim"]
fn neovim_gets_a_diagnostic_and_jumps_into_another_repository() {
    let steps = r#"
        assert(vim.wait(60000, function() return #vim.diagnostic.get(0) > 0 end))
        io.write(vim.diagnostic.get(0)[1].message, vim.bo.commentstring, "\n")
        vim.lsp.buf.definition()
        assert(vim.wait(60000, function() return vim.fn.expand("%:t") ~= "Cart.msg" end))
        io.write(vim.fn.expand("%:t"), "\n")"#;
    let tree = Tree::new(&[
        ("config/nvim/init.lua", &blocks("docs/editor.md", "lua")[0]),
        ("ws/src/cart/msg/Cart.msg", "rover/Wheel wheel\nu8 gear\n"),
        ("steps.lua", steps),
    ]);
    let script = "cd ..; mv rover ws/src; git init -q ws/src/rover; cd ws/src/cart; git init -q
        nvim --headless msg/Cart.msg -c \"luafile $HOME/steps.lua\" -c 'qa!' </dev/null";
    let ran = in_package(&tree, script).exits(0);
    assert_has(ran.stdout + &ran.stderr, &["unknown type `u8`", "# %s", "Wheel.msg.md"]);
}

#[test]
#[ignore = "needs MSG2IDL_EDITORS, a prefix with helix"]
fn helix_accepts_the_settings() {
    let tree = Tree::new(&[("config/helix/languages.toml", &blocks("docs/editor.md", "toml")[0])]);
    for language in ["rosmsg", "markdown"] {
        let ran =
            in_package(&tree, &format!("NO_COLOR=1 hx --health {language} </dev/null")).exits(0);
        // Helix shows the program's path only if it found the program.
        assert_has(ran.stdout + &ran.stderr, &[crate::MSG2IDL]);
    }
}

/// It runs in namespaces of its own, so that it reaches no network and leaves no process.
#[test]
#[ignore = "needs root, chromium, MSG2IDL_BROWSER, MSG2IDL_EDITORS with code-server, and editors/vscode/msg2idl.vsix"]
fn vs_code_shows_an_error_and_a_hint_and_keeps_what_is_typed() {
    let (root, modules) = (repository(), required("MSG2IDL_BROWSER").join("node_modules"));
    let script = format!(
        "ip link set lo up
        # VS Code takes its PATH from a login shell.
        echo \"PATH='$PATH'\" >~/.profile
        flags='--auth none --disable-telemetry --disable-update-check --disable-workspace-trust'
        code-server $flags --install-extension {root:?}/editors/vscode/msg2idl.vsix >&2
        code-server $flags --bind-addr 127.0.0.1:8127 >&2 &
        NODE_PATH={modules:?} node {root:?}/cli/tests/tools/vs_code.js $(command -v chromium) 127.0.0.1:8127 $PWD"
    );
    let settings = r#"{"workbench.startupEditor": "none", "editor.minimap.enabled": false, "workbench.secondarySideBar.defaultVisibility": "hidden"}"#;
    let tree = Tree::new(&[("run.sh", &script), ("data/code-server/User/settings.json", settings)]);
    let ran =
        in_package(&tree, "unshare --net --pid --fork --mount-proc bash -e ../run.sh").exits(0);
    assert_has(ran.stdout, &["Markdown", "speed [m/s]", "the block has colours"]);
    let typed = "geometry_msgs/Twist twist\nstd_msgs/Header header\nuint8 MODE_IDLE=0\nfloat32 float_speed # the speed\nWheel[4] wheel\n\n";
    assert_eq!(tree.read("rover/msg/Car.msg"), format!("Wheel wheel\n{typed}u8 gear\n"));
    assert_eq!(
        tree.read("rover/msg/Wheel.msg.md"),
        PAGE.replace("flaot32", &format!("{typed}flaot32"))
    );
}
