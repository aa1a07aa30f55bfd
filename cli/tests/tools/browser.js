// Usage: node browser.js CHROMIUM SITE, where SITE documents the corpus and the demo.
const assert = require("node:assert/strict");
const axe = require("axe-core");
const { chromium } = require("playwright-core");

const [executablePath, site] = process.argv.slice(2);
const url = (path) => `file://${site}/${path}.html`;
const PAGES = [
  "index",
  "px4_msgs/index",
  "sensor_msgs/msg/Imu",
  "sensor_msgs/msg/CameraInfo",
  "nav_msgs/msg/Odometry",
  "nav2_msgs/action/Spin",
  "px4_msgs/msg/VehicleStatus",
  "rover_msgs/action/Dock",
  "rover_msgs/index",
];

async function main() {
  const browser = await chromium.launch({ executablePath, args: ["--disable-background-networking"] });
  const problems = [];
  const open = async (options) => {
    const page = await browser.newPage(options);
    page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
    page.on("pageerror", (error) => problems.push(error.message));
    page.on("request", (request) => request.url().startsWith(`file://${site}/`) || problems.push(request.url()));
    return page;
  };

  const page = await open();
  await page.goto(url("index"));
  for (const [query, target] of [
    ["odometry", url("nav_msgs/msg/Odometry")],
    ["Imu.orientation", `${url("sensor_msgs/msg/Imu")}#orientation`],
    ["charging station camera", url("rover_msgs/action/Dock")],
    ["geometry_msgs/PoseStamped", url("geometry_msgs/msg/PoseStamped")],
    ["NAV-SAT-FIX", url("sensor_msgs/msg/NavSatFix")],
    ["PoseStamped.msg", url("geometry_msgs/msg/PoseStamped")],
    ["ROS-NAV-SAT-FIX", url("sensor_msgs/msg/NavSatFix")],
    ["SetBool_Request", `${url("std_srvs/srv/SetBool")}#request`],
    ["const geometry_msgs::msg::Pose::SharedPtr &", url("geometry_msgs/msg/Pose")],
    ["quaterion", url("geometry_msgs/msg/Quaternion")],
    ["geometry_msgs/msg/pose_stamped.hpp", url("geometry_msgs/msg/PoseStamped")],
  ]) {
    await page.keyboard.press("/");
    await page.keyboard.type(query);
    await page.keyboard.press("Enter");
    await page.waitForURL(target, { timeout: 10000 });
  }

  await page.click("#site-types a:text-is('Twist')");
  await page.waitForURL(url("geometry_msgs/msg/Twist"));
  await page.keyboard.press("/");
  await page.keyboard.type("m/s");
  assert.match(await page.textContent("[role=option] small"), /^\[m\/s\]/);

  await page.fill("header input", "m/s²");
  assert.match(await page.textContent("[role=option] small"), /^\[m\/s\^2\]/);

  for (const width of [375, 1280]) {
    const view = await open({ viewport: { width, height: 800 } });
    await view.goto(url("sensor_msgs/msg/CameraInfo"));
    for (const key of ["Tab", "Tab", "Enter", "Tab"]) await view.keyboard.press(key);
    assert.equal(await view.evaluate(() => document.activeElement.textContent), "BatteryState");
    assert.ok(await view.evaluate(() => document.activeElement.getBoundingClientRect().top + scrollY < 800));
  }

  const plain = await open({ javaScriptEnabled: false });
  await plain.goto(url("nav_msgs/msg/Odometry"));
  const quaternion = plain.locator("#pose .nested a", { hasText: "Quaternion" });
  assert.equal(await quaternion.isVisible(), false);
  await plain.click("#pose summary");
  await quaternion.click();
  assert.equal(await plain.textContent("h1"), "Quaternion");

  let views = 0;
  for (const width of [375, 1280]) {
    for (const colorScheme of ["light", "dark"]) {
      const view = await open({ viewport: { width, height: 800 }, colorScheme });
      for (const path of PAGES) {
        await view.goto(url(path));
        await view.evaluate(() => document.querySelectorAll("details").forEach((details) => (details.open = true)));
        await view.keyboard.press("/");
        await view.keyboard.type("pose");
        await view.waitForSelector("[role=option]");
        if (path !== "index") await view.keyboard.press("Escape");
        const scrollWidth = await view.evaluate(() => document.documentElement.scrollWidth);
        if (scrollWidth > width) problems.push(`${path} is ${scrollWidth} wide at ${width}`);
        if (await view.evaluate(() => [...document.images].some((image) => !image.naturalWidth))) problems.push(`${path} lacks an image`);
        await view.evaluate(axe.source);
        const { violations } = await view.evaluate(() => axe.run({ preload: false }));
        for (const { id, impact, nodes } of violations) {
          if (["serious", "critical"].includes(impact)) problems.push(`${path}, ${colorScheme}: ${id} at ${nodes[0].html}`);
        }
        views += 1;
      }
    }
  }
  await browser.close();
  assert.deepEqual(problems, []);
  console.log(`${views} views are sound`);
}

main().catch((error) => {
  console.error(error);
  process.exit(1);
});
