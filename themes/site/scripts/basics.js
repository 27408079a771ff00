/** Makes an element. Strings among `children` stay text. */
bdoc.element = (tagName, attributes, ...children) => {
  const element = document.createElement(tagName);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
};

/** Resolves a URL against the site's root. */
bdoc.url = (fromRoot) => new URL(fromRoot, new URL("..", bdoc.assets)).href;

/** The element that a URL's hash leads to. */
bdoc.targetOf = (hash) => {
  const named = (name) => document.getElementById(name) ?? document.getElementsByName(name)[0];
  try {
    return named(hash.slice(1)) ?? named(decodeURIComponent(hash.slice(1)));
  } catch {
    return undefined;
  }
};

/** Loads an asset as a script, the only way to load data from `file://`. Resolves to the script element. */
bdoc.loadScript = (name) =>
  new Promise((resolve, reject) => {
    const script = bdoc.element("script", { src: new URL(name, bdoc.assets) });
    script.addEventListener("load", () => resolve(script));
    script.addEventListener("error", reject);
    document.head.append(script);
  });

// A browser may block storage. Values are then not saved.
bdoc.recall = (storage, key) => {
  try {
    return window[storage].getItem(key);
  } catch {
    return null;
  }
};

/** Stores a value, or removes the key if `value` is undefined. */
bdoc.remember = (storage, key, value) => {
  try {
    if (value === undefined) window[storage].removeItem(key);
    else window[storage].setItem(key, value);
  } catch {}
};
