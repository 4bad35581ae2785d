FROM node:20-bookworm-slim AS build
WORKDIR /source
COPY . .
RUN npm pack --pack-destination /tmp

FROM node:20-bookworm-slim
WORKDIR /opt/haat
RUN --mount=from=build,source=/tmp,target=/packed \
    npm install --no-audit --no-fund /packed/haat-*.tgz && npm cache clean --force && install -d -o node /data
USER node
# Only the ports that are published can be reached from outside the container.
ENV HAAT_DATA=/data HAAT_HOST=0.0.0.0 HAAT_FIX_HOST=0.0.0.0 HAAT_FIX_PORT=9878 HAAT_URL=http://127.0.0.1:3000
VOLUME /data
EXPOSE 3000 9878
HEALTHCHECK --start-period=2m CMD ["node", "-e", "fetch('http://127.0.0.1:3000/ready').then(({ ok }) => process.exit(ok ? 0 : 1))"]
ENTRYPOINT ["/opt/haat/node_modules/.bin/haat"]
CMD ["demo"]
