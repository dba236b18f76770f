"""Wave and wind statistics by place and month."""
