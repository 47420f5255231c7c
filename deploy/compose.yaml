# docker compose -f deploy/compose.yaml up --build
# The site is then at http://localhost:8080/fixation/

x-replica: &replica
  build: ..
  environment:
    DASH_URL_BASE_PATHNAME: /fixation/ # the same path as in nginx.conf
    WEB_CONCURRENCY: "2"
  read_only: true
  cap_drop: [ALL]
  mem_limit: 1g
  restart: unless-stopped

services:
  replica-1: *replica
  replica-2: *replica
  nginx:
    image: nginx:stable-alpine
    ports: ["8080:8080"]
    volumes: ["./nginx.conf:/etc/nginx/conf.d/default.conf:ro"]
    depends_on: [replica-1, replica-2]
    restart: unless-stopped
