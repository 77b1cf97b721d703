// One run of a program: `init`, and then a handler for each timer and click, one at a time.
// It works in slices, and between them the browser draws and answers the user.

import { builtinsOf } from "./builtins.js";
import { Fault } from "./fault.js";
import { Machine } from "./machine.js";
import { Page } from "./page.js";
import { Timers } from "./timers.js";

/** @import { Problem } from "./fault.js" */

/** @typedef {"running" | "asking" | "listening" | "finished" | "faulted" | "stopped"} State */

/**
 * What a run needs of its surroundings.
 * @typedef {object} Host
 * @property {(text: string) => void} print
 * @property {(prompt: string) => Promise<string | undefined>} ask For a line, or the end of input.
 * @property {(warning: Problem) => void} warn
 * @property {(fault: Problem) => void} fail
 * @property {(state: State) => void} show Brings the screen up to date.
 */

/** @typedef {{ handler: number, values: number[] }} Trigger */

const SLICE_MS = 12;
/** A longer `setTimeout` fires at once. */
const LONGEST_TIMEOUT_MS = 2 ** 31 - 1;

export class Run {
  /** @type {(Trigger & { time: number })[]} The clicks that wait for their turn. */
  #clicks = [];
  #isOver = false;
  #deadline = 0;
  /** @type {number | undefined} */
  #now;
  /** Ends a wait for the next event. */
  #wake = () => {};
  #channel = new MessageChannel();

  /**
   * @param {import("./program.js").Program} program
   * @param {Host} host
   */
  constructor(program, host) {
    this.program = program;
    this.host = host;
    this.page = new Page(program.facts.limits);
    this.timers = new Timers(program.facts.limits.timers);
  }

  /** Runs the program until it ends, faults or is stopped. */
  async start() {
    /** @type {Machine | undefined} */
    let machine;
    try {
      machine = new Machine(this.program);
      machine.load(builtinsOf(this, machine));
      await this.#pause();
      await this.#handleEvents(machine);
      this.#end("finished");
    } catch (error) {
      if (this.#isOver) return;
      const isFault = error instanceof Fault;
      const message = isFault ? error.message : `this browser cannot go on: ${String(error)}`;
      this.host.fail(
        machine && isFault ? machine.place(message) : { message, calls: [], moreCalls: 0 },
      );
      this.#end("faulted");
    }
  }

  stop() {
    this.#end("stopped");
  }

  /**
   * @param {number} handler
   * @param {number[]} values
   */
  click(handler, values) {
    this.#clicks.push({ handler, values, time: performance.now() });
    this.#wake();
  }

  /** The time for a new timer. It stands still within a slice, so that delays alone order them. */
  now() {
    return (this.#now ??= performance.now());
  }

  /** @param {string} prompt */
  async ask(prompt) {
    this.host.show("asking");
    const line = await this.host.ask(prompt);
    await this.#pause();
    return line;
  }

  /** @param {Machine} machine */
  async #handleEvents(machine) {
    machine.enter(this.program.init, [], 0);
    while (!this.#isOver) {
      if (performance.now() >= this.#deadline) {
        await this.#pause();
      } else if (machine.isBusy) {
        this.#now = undefined;
        await machine.resume(this.#deadline);
      } else {
        const event = this.#takeEvent();
        // The result of `init` stays on the stack.
        if (event) machine.enter(event.handler, event.values, 1);
        else if (this.timers.first() || this.page.takesClicks) await this.#sleep();
        else return;
      }
    }
  }

  /**
   * The timer or the click that has waited longest.
   * @returns {Trigger | undefined}
   */
  #takeEvent() {
    const timer = this.timers.first();
    const time = this.#clicks.at(0)?.time ?? performance.now();
    if (!timer || timer.due > time) return this.#clicks.shift();
    this.timers.stop(timer.id);
    return { handler: timer.handler, values: [] };
  }

  /** Waits for the first timer or a click. */
  async #sleep() {
    const timer = this.timers.first();
    this.host.show(timer ? "running" : "listening");
    const delay = Math.ceil((timer?.due ?? Infinity) - performance.now());
    let timeout = 0;
    await new Promise((resolve) => {
      this.#wake = () => resolve(undefined);
      timeout = window.setTimeout(this.#wake, Math.min(delay, LONGEST_TIMEOUT_MS));
    });
    clearTimeout(timeout);
    this.#deadline = performance.now() + SLICE_MS;
  }

  /** Gives the browser a turn. A message does that without the delay of a timeout. */
  async #pause() {
    if (this.#isOver) return;
    this.host.show("running");
    await new Promise((resolve) => {
      this.#channel.port1.onmessage = resolve;
      this.#channel.port2.postMessage(null);
    });
    this.#deadline = performance.now() + SLICE_MS;
  }

  /** @param {State} state */
  #end(state) {
    if (this.#isOver) return;
    this.#isOver = true;
    this.#wake();
    this.#channel.port1.close();
    this.host.show(state);
  }
}
