// Usage: node vs_code.js CHROMIUM ADDRESS FOLDER, where code-server listens at ADDRESS.
// With MSG2IDL_SCREENSHOT set, it also saves the picture of docs/editor.md there.
const { chromium } = require("playwright-core");

const [executablePath, address, folder] = process.argv.slice(2);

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
  await browser.close();
}

main().catch((error) => {
  console.error(error);
  process.exit(1);
});
