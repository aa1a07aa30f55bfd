// Usage: node vs_code.js CHROMIUM ADDRESS FOLDER, where code-server listens at ADDRESS.
// With MSG2IDL_SCREENSHOT set, it also saves the picture of docs/editor.md there.
const { chromium } = require("playwright-core");

const [executablePath, address, folder] = process.argv.slice(2);

const LINES = ["geometry_msgs/Twist twist", "std_msgs/Header header", "uint8 MODE_IDLE=0", "float32 float_speed # the speed", "Wheel[4] wheel"];

/** Types the lines above the line that has `anchor`, and saves the file. */
async function typeLines(page, anchor) {
  await page.locator(".view-line", { hasText: anchor }).first().click({ position: { x: 2, y: 5 } });
  for (const key of ["Home", "Enter", "ArrowUp"]) await page.keyboard.press(key);
  for (const [typed, offered] of [["f", "float32"], ["std_msgs/", "std_msgs/Header"]]) {
    await page.keyboard.type(typed, { delay: 100 });
    await page.locator(".suggest-widget.visible", { hasText: offered }).waitFor();
    for (const key of ["Escape", "Shift+Home", "Delete"]) await page.keyboard.press(key);
  }
  for (const line of LINES) {
    await page.keyboard.type(line, { delay: 60 });
    await page.waitForTimeout(500);
    await page.keyboard.press("Enter");
  }
  await page.keyboard.press("Control+s");
  await page.waitForTimeout(2000);
}

async function main() {
  const browser = await chromium.launch({ executablePath, args: ["--disable-background-networking"] });
  const page = await browser.newPage({ viewport: { width: 1100, height: 520 } });
  page.setDefaultTimeout(120000);
  const payload = JSON.stringify([["openFile", `vscode-remote://${address}${folder}/msg/Wheel.msg.md`]]);
  const url = `http://${address}/?folder=${encodeURIComponent(folder)}&payload=${encodeURIComponent(payload)}`;
  for (let attempt = 0; attempt < 120 && !(await page.goto(url).catch(() => null)); attempt += 1) {
    await page.waitForTimeout(500);
  }
  await page.waitForSelector(".squiggly-error", { state: "attached" });
  const line = page.locator(".view-line", { hasText: "→ speed" });
  console.log((await line.textContent()).replaceAll("\u00a0", " "));
  console.log(await page.textContent("[id='status.editor.mode']"));
  await page.waitForFunction(() => {
    const tokens = [...document.querySelectorAll(".view-line > span > span")];
    return tokens.some((token) => token.textContent === "float32");
  });
  console.log("the block has colours");
  if (process.env.MSG2IDL_SCREENSHOT) {
    const editor = await page.locator(".part.editor").boundingBox();
    await page.screenshot({ path: process.env.MSG2IDL_SCREENSHOT, clip: { ...editor, width: 520, height: 300 } });
  }
  await typeLines(page, "flaot32");
  await page.keyboard.press("Control+p");
  await page.keyboard.type("Car.msg");
  await page.locator(".quick-input-list .monaco-list-row", { hasText: "Car.msg" }).first().click();
  await typeLines(page, "gear");
  await browser.close();
}

main().catch((error) => {
  console.error(error);
  process.exit(1);
});
