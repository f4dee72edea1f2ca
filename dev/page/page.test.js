// The page of `planish explain --html` in Chromium. Screenshots go to `target/screenshots`.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const folder = "target/screenshots";
mkdirSync(folder, { recursive: true });

const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim(),
  args: ["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
    "--disable-component-update", "--disable-sync"],
});
after(() => browser.close());

function explain(input, flag) {
  const options = { input, encoding: "utf8", maxBuffer: 1 << 28 };
  const words = ["explain", "-", "--jobs", "1", "--timeout", "120", flag, "-"];
  return execFileSync(process.env.PLANISH ?? "target/release/planish", words, options);
}

/** Runs `check` on the page for `input`, which must have no error and load no other file. */
async function withPage(name, input, settings, check) {
  const url = pathToFileURL(`${folder}/${name}.html`);
  writeFileSync(url, explain(input, "--html"));
  const page = await browser.newPage({ viewport: { width: 1200, height: 720 }, ...settings });
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => faults.push(message.text()));
  page.on("request", (request) => request.url() === url.href || faults.push(request.url()));
  await page.goto(url.href);
  await check(page);
  await page.screenshot({ path: `${folder}/${name}.png` });
  await page.close();
  assert.deepEqual(faults, []);
}

const labels = async (page, rows) => (await page.locator(`${rows} > span`).allTextContents()).join(" ");
const row = (page, label) => page.locator(".row").filter({ has: page.locator(`xpath=span[.="(${label})"]`) });
const order = readFileSync("examples/paper/order.thy");

test("choosing a step highlights what it rests on", () =>
  withPage("order", order, { viewport: { width: 1060, height: 510 } }, async (page) => {
    assert.deepEqual(await row(page, "3b").locator("mark").allTextContents(), ["a", "a"]);
    await page.locator("g", { hasText: "(6) a = ⊥" }).click();
    assert.equal(await labels(page, ".row.direct"), "(3b) (5)");
    assert.equal(await labels(page, ".row.needed"), "(1) (2) (2a) (3) (3a) (3b) (4) (5) (6)");
    assert.equal(await page.locator("g.needed").count(), 9);

    await page.getByLabel("Hide the rest").check();
    assert.equal(await labels(page, ".row:visible"), await labels(page, ".row.needed"));
    await page.getByLabel("Hide the rest").uncheck();

    await row(page, "9").getByRole("button", { name: "8" }).click();
    assert.equal(await labels(page, ".row.chosen"), "(8)");
    await page.keyboard.press("Escape");
    assert.equal(await page.locator(".needed").count(), 0);
    await page.keyboard.press("ArrowUp");
    await page.keyboard.press("ArrowUp");
    assert.equal(await page.getByRole("status").textContent(), "(6) rests on 8 of the other 13 lines.");
  }));

test("a phone shows the whole width", () => {
  const settings = { viewport: { width: 380, height: 720 }, colorScheme: "dark" };
  return withPage("phone", readFileSync("examples/paper/power.thy"), settings, async (page) => {
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
  });
});

test("500 steps stay usable", () => {
  // Five strands of a hundred steps, of which each needs its neighbour now and then.
  const facts = Array.from({ length: 500 }, (_, at) => {
    const needs = at < 5 ? ["start(X)"] : [`p${at - 5}(X)`, ...(at % 7 ? [] : [`p${at - 4}(X)`])];
    return `fof(rule${at}, axiom, ![X]: ((${needs.join(" & ")}) => p${at}(X))).`;
  });
  const goal = "fof(long, conjecture, start(c) => (p495(c) & p496(c) & p497(c) & p498(c) & p499(c))).";
  return withPage("long", [...facts, goal].join("\n"), {}, async (page) => {
    assert.equal(await page.locator(".row.step").count(), 501);
    const overlaps = await page.evaluate(() => {
      const boxes = [...document.querySelectorAll("rect")].map((node) => node.getBoundingClientRect());
      const meet = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
      return boxes.filter((a, at) => boxes.slice(0, at).some((b) => meet(a, b))).length;
    });
    assert.equal(overlaps, 0);

    await page.locator(".row.step", { hasText: "p252(c)" }).locator("code").click();
    const node = await page.locator("g.chosen").boundingBox();
    const pane = await page.locator(".graph").boundingBox();
    assert.ok(pane.y <= node.y && node.y + node.height <= pane.y + pane.height, "the node is scrolled into view");
    assert.ok(pane.x <= node.x && node.x + node.width <= pane.x + pane.width);
    assert.equal(await page.locator(".row.direct").count(), 3);

    await page.getByLabel("Fit the graph").check();
    assert.ok(await page.locator(".graph").evaluate((graph) => graph.scrollWidth <= graph.clientWidth));
    await page.getByLabel("Fit the graph").uncheck();
  });
});

const markup = `</script><img src=x onerror=alert(1)>&amp;"`;
const hostile = `fof('${markup}', axiom, ![X]: '${markup}'(X)). fof('</title>', conjecture, '${markup}'('<!--')).`;

test("names stay text in the page", () =>
  withPage("names", hostile, {}, async (page) => {
    assert.equal(await page.locator("h1").textContent(), "</title> Theorem");
    assert.equal(await page.locator(".row.fact b").textContent(), `${markup}: `);
    assert.equal(await page.locator("g.step title").textContent(), `'${markup}'('<!--')`);
    assert.equal(await page.locator("img, script").count(), 1);
  }));

test("names stay text in Graphviz", async () => {
  const svg = execFileSync("dot", ["-Tsvg"], { input: explain(hostile, "--dot"), encoding: "utf8" });
  const page = await browser.newPage();
  await page.setContent(svg);
  const texts = (await page.locator(".node").allTextContents()).join("").replaceAll(/\s/g, "");
  assert.ok(texts.includes(`(1a)'${markup}'('<!--')`.replaceAll(" ", "")), texts);
  assert.equal(await page.locator(".edge").count(), 2);
});
