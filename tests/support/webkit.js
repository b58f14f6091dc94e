// Drives WebKit, which Puppeteer cannot, with as much of Puppeteer's interface as the tests use.
import { Capabilities, WebDriver } from 'selenium-webdriver';
import { Executor, HttpClient } from 'selenium-webdriver/http/index.js';
import { DriverService } from 'selenium-webdriver/remote/index.js';

const SCRIPT_TIMEOUT = 180_000;

// Runs in the page. WebDriver would report a rejection without its message.
function settle(source, args, done) {
  new Promise((resolve) => resolve((0, eval)(args ? `(${source})(...${args})` : source))).then(
    (value) => done({ value }),
    (error) => done({ error: `${error}\n${error.stack}` }),
  );
}

export async function launchWebKit(driverPath) {
  const service = new DriverService.Builder(driverPath).setLoopback(true).addArguments('--host=127.0.0.1').build();
  const executor = new Executor(service.start().then((url) => new HttpClient(url)));
  const capabilities = new Capabilities({ timeouts: { script: SCRIPT_TIMEOUT } });
  const driver = WebDriver.createSession(executor, capabilities, () => service.kill());
  await driver.getSession();
  const page = {
    goto: (url) => driver.get(url),
    title: () => driver.getTitle(),
    async evaluate(code, ...args) {
      const call = typeof code === 'function' && JSON.stringify(args);
      const { value, error } = await driver.executeAsyncScript(settle, String(code), call);
      if (error) throw new Error(error);
      return value;
    },
  };
  return { newPage: () => page, close: () => driver.quit() };
}
