/** @import { Command } from "../../types.d.ts" */

const safeBare = /^[\w./:=+-]+$/;
const safeInDoubleQuotes = /^[\p{L}\p{N} _./:=+,*^()[\]-]*$/u;

/**
 * The words of a command, quoted for a shell.
 * @param {Command} command
 */
export function wordsOf(command) {
    return ["mediamod", command.name, ...command.arguments].map(quoted);
}

/**
 * Double quotes mean the same in every shell, but only around harmless characters. Any other word gets single quotes,
 * in the way of PowerShell on Windows and of sh elsewhere.
 * @param {string} word
 */
function quoted(word) {
    if (safeBare.test(word)) {
        return word;
    }
    if (safeInDoubleQuotes.test(word)) {
        return `"${word}"`;
    }
    const isWindows = navigator.userAgent.includes("Windows");
    const escaped = isWindows ? word.replace(/['‘’‚‛]/g, "$&$&") : word.replaceAll("'", "'\\''");
    return `'${escaped}'`;
}
