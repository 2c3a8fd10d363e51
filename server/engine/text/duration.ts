/** Such as 1.2s, 2m 05s or 1h 10m. */
export function timeTaken(seconds: number, decimals = 1): string {
  if (seconds < 59.95) return `${seconds.toFixed(decimals)}s`;
  const whole = Math.round(seconds);
  const minutes = Math.floor(whole / 60);
  if (minutes < 60) return `${minutes}m ${String(whole % 60).padStart(2, "0")}s`;
  return `${Math.floor(minutes / 60)}h ${String(minutes % 60).padStart(2, "0")}m`;
}
