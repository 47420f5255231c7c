// The Share and QR dialogs.
"use strict";
{
  const element = (id) => document.getElementById(id);

  async function prepare() {
    await Lab.settled();
    const picture = Lab.without(Lab.picture(), ["present", "embed"]);
    const link = Lab.link(picture);
    const embedded = Lab.link({ ...picture, embed: "1" }).replaceAll("&", "&amp;");
    Lab.write("share-link", link);
    Lab.write(
      "share-embed",
      `<iframe src="${embedded}" title="Fixation Lab" width="100%" height="700" style="border: 0"></iframe>`,
    );
    Lab.write("copied", "");
    element("qr-local").hidden = !/^(localhost|127\.|\[::1\])/.test(location.hostname);
    const reply = await Lab.ask("share", { page: Lab.config.page, settings: picture, link });
    Lab.write("share-python", reply.python);
    element("qr-code").src = reply.qr;
  }

  async function open(name) {
    try {
      await prepare();
      for (const dialog of Lab.all("dialog[open]")) dialog.close();
      element(`${name}-dialog`).showModal();
    } catch (error) {
      Lab.notify("input", error.message);
    }
  }

  Object.assign(Lab.actions, {
    share: () => open("share"),
    qr: () => open("qr"),
    help: () => element("help-dialog").showModal(),
    close: (button) => button.closest("dialog").close(),
    async copy({ value }) {
      const source = element(`share-${value}`);
      getSelection().selectAllChildren(source);
      // The clipboard API is missing on plain http, which is how a classroom network is reached.
      const written = navigator.clipboard?.writeText(source.textContent).then(() => true, () => false);
      const copied = (await written) || document.execCommand("copy");
      Lab.write("copied", copied ? "Copied." : "Selected. Press Ctrl+C to copy.");
    },
  });
}
