// What a screen shows, in numbers. It is evaluated on the page's root.
(root) => {
  const all = (selector) => [...root.querySelectorAll(selector)].filter((x) => x.checkVisibility({ visibilityProperty: true }))
  const describe = (x) => x.id || x.ariaLabel || x.textContent.trim().slice(0, 30) || x.className

  // Whether all of a rectangle is in the window, and in every ancestor of `element` that clips.
  function isInSight(element, box = element.getBoundingClientRect()) {
    const limits = [{ left: 0, top: 0, right: innerWidth, bottom: innerHeight }]
    for (let parent = element.parentElement; parent; parent = parent.parentElement) {
      const { overflowY, display } = getComputedStyle(parent)
      if (overflowY !== "visible" && display !== "contents") limits.push(parent.getBoundingClientRect())
    }
    const slack = 1.5
    return limits.every(
      (x) => box.left >= x.left - slack && box.right <= x.right + slack && box.top >= x.top - slack && box.bottom <= x.bottom + slack,
    )
  }

  // A word has two letters or more, and is no part of a formula.
  const words = []
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT)
  while (walker.nextNode()) {
    const parent = walker.currentNode.parentElement
    if (parent.closest(".plot, .unseen, select, svg, [data-tex]") || !parent.checkVisibility({ visibilityProperty: true })) continue
    words.push(...(walker.currentNode.data.match(/[A-Za-z]{2,}/g) ?? []))
  }

  const controls = all("button, input, select, summary")
  const boxes = controls.filter((x) => !x.matches(".handle") && isInSight(x)).map((x) => [x, x.getBoundingClientRect()])
  const overlap = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1 && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 1
  const isOverfull = (x) => getComputedStyle(x).overflowY !== "visible" && x.clientHeight && x.scrollHeight > x.clientHeight + 1
  const sizes = (selector) => all(selector).map((x) => Number.parseFloat(getComputedStyle(x).fontSize))
  return {
    words,
    controls: controls.map(describe),
    places: Object.fromEntries(boxes.map(([x, box]) => [describe(x), [box.x, box.y, box.width, box.height]])),
    overlapping: boxes.flatMap(([x, a], n) => boxes.slice(n + 1).filter(([, b]) => overlap(a, b)).map(([y]) => `${describe(x)}, ${describe(y)}`)),
    pictures: all(".plot").reduce((sum, x) => sum + x.clientWidth * x.clientHeight, 0) / innerWidth / innerHeight,
    tabs: all("nav button").length,
    roots: all("#root-list li").length,
    rootsInSight: all("#root-list li").filter((x) => isInSight(x)).length,
    smallestRoot: Math.min(99, ...sizes("#root-list [data-tex]")),
    hidden: all("#verdict, #reason, #question, #inputs input, form.try, #reply, #claims, .notes p, footer, #equations").filter((x) => !isInSight(x)).map(describe),
    overflowing: all(":has(> [data-fit])").filter(isOverfull).map(describe),
    isTooWide: document.documentElement.scrollWidth > innerWidth,
  }
}
