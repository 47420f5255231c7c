// Keeps the address equal to the picture, and carries settings along the links between pages.
"use strict";
{
  const DISPLAY = ["theme", "present", "embed"];
  const STAY_ON_PAGE = ["tab", "lesson", "step", "choice", "beta1", "beta2", "beta3", ...DISPLAY];
  const HIDDEN_BY_LESSONS = ["erf", "moran", "neutral"];
  const SHARING_PAGES = ["", "dynamics", "games"];
  let timer;
  let carried = "";

  Lab.without = (settings, names) =>
    Object.fromEntries(Object.entries(settings).filter(([name]) => !names.includes(name)));

  /** Everything that it takes to bring this picture back. */
  Lab.picture = () => ({ ...Lab.settings, ...Lab.overlaySettings() });

  Lab.link = (settings) => `${location.origin}${location.pathname}?${new URLSearchParams(settings)}`;

  function updateAddress() {
    clearTimeout(timer);
    // Safari throws after 100 changes in 10 seconds.
    timer = setTimeout(() => history.replaceState(null, "", Lab.link(Lab.picture())), 120);
  }

  function updateLinks() {
    const hasGame = SHARING_PAGES.includes(Lab.config.page) || Lab.value("lesson");
    const staying = [...STAY_ON_PAGE, ...(Lab.value("lesson") ? HIDDEN_BY_LESSONS : [])];
    if (hasGame) carried = `${new URLSearchParams(Lab.without(Lab.settings, staying))}`;
    try {
      // Figure 1 keeps the paper's settings, so the visitor's own wait here meanwhile.
      if (hasGame) sessionStorage.setItem("carried", carried);
      else carried = sessionStorage.getItem("carried") ?? "";
    } catch {
      // An embedded page may have no storage.
    }
    for (const link of Lab.all("nav a")) {
      if (SHARING_PAGES.includes(link.dataset.page)) link.search = carried;
    }
  }

  Lab.on("view", () => {
    updateAddress();
    updateLinks();
  });
  Lab.on("overlay", updateAddress);

  Lab.delegate("click", "#page a[href]", (link, event) => {
    if (Lab.isEditing() && !(event.ctrlKey || event.metaKey || event.shiftKey)) {
      // The link does not hold the newest settings yet.
      event.preventDefault();
      Lab.settled().then(() => link.click());
      return;
    }
    const query = new URLSearchParams(link.search);
    for (const name of DISPLAY) if (name in Lab.settings) query.set(name, Lab.settings[name]);
    link.search = query;
  });
}
