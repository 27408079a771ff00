// The text that the copy button copies. For a shell or Python session, this is only the input.

const PYTHON_PROMPT = /^\s*(?:>>>|\.\.\.)(?: |$)/;
/** Lines that may precede a session's first prompt: comments, and the interpreter's command and banner. */
const PYTHON_PREAMBLE = /^\s*(?:$|#|\/\/|\.\.\.|\S*[$%>] ?python|Python \d|\[\w+ .*\] on |Type ")/;
/** Private-use characters that mark the start and end of a shell prompt during parsing. */
const [OPEN, CLOSE] = ["\uE000", "\uE001"];
const HERE_DOCUMENT = /(?<!<)<<-?[ \t]*["'\\]?([A-Za-z_][\w.-]*)/g;
const CLOSED_QUOTES = /\\[\s\S]|'[^']*'|"(?:\\[\s\S]|[^"\\])*"|(?<=^|\s)#.*/g;

function pythonInput(lines) {
  const typed = [];
  let isInStatement = false;
  for (const line of lines) {
    const prompt = PYTHON_PROMPT.exec(line)?.[0];
    // In output, `...` marks omitted lines and is not a prompt.
    isInStatement = prompt !== undefined && (isInStatement || prompt.includes(">"));
    if (isInStatement) typed.push(line.slice(prompt.length));
  }
  return typed;
}

const afterPrompt = (line) => line.slice(line.indexOf(CLOSE) + 1);
const withoutMarks = (line) => line.replace(OPEN, "").replace(CLOSE, "");
/** A shell shows `> ` before each further line of a command, and an author may leave that out. */
const continued = (line) => withoutMarks(line).replace(/^>(?: |$)/, "");

function shellInput(lines) {
  const typed = [];
  while (lines.length > 0) {
    const line = lines.shift();
    if (!line.startsWith(OPEN)) continue;
    let command = afterPrompt(line);
    while (lines.length > 0 && isUnfinished(command, lines)) command += `\n${continued(lines.shift())}`;
    typed.push(command);
    for (const [, word] of command.matchAll(HERE_DOCUMENT)) {
      const body = lines.splice(0, lines.findIndex((each) => continued(each).trim() === word) + 1);
      typed.push(...body.map(body.at(-1)?.startsWith(OPEN) ? continued : withoutMarks));
    }
  }
  return typed;
}

function isUnfinished(command, rest) {
  const unquoted = command.replace(CLOSED_QUOTES, "");
  const [quote] = /["']/.exec(unquoted) ?? [];
  return quote ? rest.some((line) => line.includes(quote)) : /(?:\\|\||&&)[ \t]*$/.test(unquoted);
}

bdoc.typedText = (pre) => {
  const copy = pre.cloneNode(true);
  for (const mark of copy.querySelectorAll(".conum, .note-mark")) mark.remove();
  const text = copy.textContent;
  const lines = text.split("\n");
  if (/^\s*>>>(?: |$)/.test(lines.find((line) => !PYTHON_PREAMBLE.test(line)) ?? ""))
    return pythonInput(lines).join("\n");
  for (const prompt of copy.querySelectorAll(".hl-prompt")) prompt.replaceWith(OPEN + prompt.textContent + CLOSE);
  const marked = copy.textContent.split("\n");
  return marked.find((line) => !/^\s*(?:$|#)/.test(line))?.startsWith(OPEN) ? shellInput(marked).join("\n") : text;
};
