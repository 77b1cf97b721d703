// Tells Tranquility from Perl and Raku, whose tests also end in `.t`.

export type Dialect = "tranquility" | "perl" | "raku";

/** Lines that only one of the languages has. Raku's come first, since Perl's match Raku too. */
const SIGNS: readonly (readonly [Dialect, RegExp])[] = [
  ["raku", /^#!.*\b(raku|rakudo|perl6)\b|^\s*use\s+v6\b|^=begin\s+pod\b|^\s*unit\s+module\s/],
  ["perl", /^#!.*\bperl|^=(pod|head\d|encoding)\b|^\s*BEGIN\s*\{/],
  [
    "perl",
    /^\s*(use|require|package)\s+(strict|warnings|lib|utf8|v?5|[A-Z])[\w:.]*(\s+[^\s:]|\s*;)/,
  ],
  ["perl", /^\s*(use|require)\s+(\w+::\w|["'])|^\s*sub\s+\w+\s*\{|^__(END|DATA)__$/],
  ["perl", /^\s*(my|our|local)\s*\(?\s*[$@%][A-Za-z_]\w*\s*[=;,)]|^\s*print\s+["']1\.\.\d/],
  ["tranquility", /^\s*fun\s+\w+\s*\([\w\s,]*\)|^\s*var\s+\w/],
];

/** What Raku's tests have and Perl's lack; both may start with `use Test;`. */
const RAKU_TEST = /^\s*(done-testing|is-deeply|(use|lives|dies|isa)-ok|plan\s+\d+\s*;)/m;

/**
 * The language of the first line that shows one, if any does. Later lines do not count: a string in
 * one language may hold a program in another.
 */
export function dialectOf(text: string): Dialect | undefined {
  for (const line of text.split(/\r\n?|\n/)) {
    const dialect = SIGNS.find(([, sign]) => sign.test(line))?.[0];
    if (dialect === "perl" && RAKU_TEST.test(text)) return "raku";
    if (dialect) return dialect;
  }
  return undefined;
}
