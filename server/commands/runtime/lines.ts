export const nonBlankLines = (text: string): string[] => text.split("\n").filter((line) => line.trim() !== "");
