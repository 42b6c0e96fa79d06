// Who can follow a link. Only its host name tells, since the page sends nothing to find out.

const THIS_COMPUTER = /(^|\.)localhost$|^127(\.\d+){3}$|^0\.0\.0\.0$|^\[::1?\]$/
// A bare address, a name of one word, or one that only a local network knows.
const THIS_ROOM = /^[\d.]+$|^[^.]+$|\.(local|lan|home|internal|home\.arpa)$/

export const warningIfPrivate = (link) =>
  THIS_COMPUTER.test(new URL(link).hostname)
    ? "This link works only on this computer. To share it, serve the room with quatroots --class, or publish a site."
    : ""

export function warningIfLimited(link) {
  const { hostname } = new URL(link)
  const inRoom = `This link works only while ${hostname} serves it, and probably only in this room. For homework, publish a site.`
  return warningIfPrivate(link) || (THIS_ROOM.test(hostname) ? inRoom : "")
}
