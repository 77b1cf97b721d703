import assert from "node:assert/strict";
import { test } from "node:test";

import { mediaFile } from "../src/media";

const found = (address: string): string | undefined => mediaFile(address, "/cs/lab", "/cs")?.path;

test("an address is read as a browser reads it", () => {
  assert.equal(found("art/a cat.PNG"), "/cs/lab/art/a cat.PNG");
  assert.equal(found("./a%20cat.gif?v=2#top"), "/cs/lab/a cat.gif");
  assert.equal(found("..\\100%.jpg"), "/cs/100%.jpg");
  assert.equal(mediaFile("a.svg", "/", "/")?.type, "image/svg+xml");
});

test("a page gets no other kind of file, and none from outside", () => {
  for (const address of ["pet.t", "pet.t?.png", "../../cs2/a.png", "%2e%2e%5c..%2fa.png"]) {
    assert.equal(found(address), undefined, address);
  }
});
